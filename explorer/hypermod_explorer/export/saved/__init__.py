"""The .hypermod file: a zip of JSON and CSV, which docs/saved-files.md describes."""

VERSION = 2
MANIFEST = "hypermod.json"
SUFFIX = ".hypermod"


class Damage(Exception):
    """Something in the file is wrong. Any other error is a fault of the reader."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Damage(otherwise)
