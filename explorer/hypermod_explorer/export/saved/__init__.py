"""The .hypermod file: a zip of JSON and CSV, which docs/saved-files.md describes."""

VERSION = 2
MANIFEST = "hypermod.json"
SUFFIX = ".hypermod"


class Damage(Exception):
    """Raised when a saved file's content is wrong. Any other exception while reading is a bug in the reader."""


def require(condition: object, otherwise: str) -> None:
    if not condition:
        raise Damage(otherwise)
