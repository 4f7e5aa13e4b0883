"""Finds what separates the cells of a text file."""

import re

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces", "  ": "runs of spaces"}
_QUOTED = re.compile(r'"[^"]*"')
_NUMBERS = re.compile(r"[\d.]+( +[\d.]+)+")


def separator_of(lines: list[str]) -> str:
    bare = [_QUOTED.sub("q", line[:2000]) for line in lines]
    bare = [re.sub(r"(?<![ \t])[ \t]*([,;])[ \t]*", r"\1", line) for line in bare if re.search(r"[\t;|, ]", line)]
    body = bare[len(bare) // 5 :]  # clear of any title
    for separator in "\t;|,":
        if not body or sum(separator in line for line in body) < len(body) / 2:
            continue
        if separator == "\t" and any(_NUMBERS.fullmatch(cell) for cell in body[-1].split("\t")):
            return " "
        if separator == "," and all(_has_decimal_commas(line) for line in body):
            return " "
        if separator in ";|" and _is_within_cells(separator, bare):
            return ","
        return separator
    aligned = [re.split(r" {2,}", line) for line in body]
    even = len({len(cells) for cells in aligned}) == 1 and len(aligned[0]) > 1
    named = any(" " in cell and not _NUMBERS.fullmatch(cell) for cells in aligned for cell in cells)
    return "  " if even and named else " "


def _has_decimal_commas(line: str) -> bool:
    words = line.split()
    return len(words) >= 3 and all(re.fullmatch(r"-?\d+,\d+", word) for word in words if "," in word)


def _is_within_cells(separator: str, lines: list[str]) -> bool:
    """Tell whether the header lacks the separator while all lines have as many commas, as with `m1,Ann;Bo`."""
    commas = {line.count(",") for line in lines}
    return separator not in lines[0] and len(commas) == 1 and commas != {0}
