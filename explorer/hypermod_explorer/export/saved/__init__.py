"""The .hypermod file: a zip of JSON and CSV, which docs/saved-files.md describes."""

VERSION = 1
MANIFEST = "hypermod.json"
