"""Limits on input, set well above real use. docs/formats.md lists them."""

from hypermod.errors import LimitError

FILE_BYTES = 500 * 10**6  # as given, and again once unpacked
JSON_BYTES = 200 * 10**6  # parsed JSON takes about ten times its size
NETWORK_BYTES = 200 * 10**6  # GEXF, GraphML and the like, which are held whole too
GML_BYTES = 50 * 10**6  # its parser is the slowest
WORKBOOK_BYTES = 200 * 10**6  # unpacked
FILES = 1_000  # in a folder, a zip or an upload
ROWS = 10_000_000
CELLS = 60_000_000
LINE_CHARACTERS = 10_000_000
SHEET_CELLS = 20_000_000  # the parser holds a sheet as one rectangle, at 32 bytes a cell
JSON_DEPTH = 100  # levels of nesting, in XML too
XML_TAGS = 10_000_000
GROUPS_AT_ONCE = 100_000  # at one timestamp
CLIQUE_STEPS = 500_000_000  # of the search for the groups of one timestamp


def check(amount: float, limit: int, unit: str, subject: str = "The data") -> None:
    """Raise LimitError, naming the limit, if the amount exceeds it."""
    if amount > limit:
        stated = f"{limit / 10**6:,g} MB" + unit.removeprefix("bytes") if "bytes" in unit else f"{limit:,} {unit}"
        raise LimitError(f"{subject} is past the limit of {stated}.")
