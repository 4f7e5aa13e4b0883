"""Ids are taken as they are written. These are the ones that look like slips."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence

from hypermod.formats.tables.comments import SPREADSHEET_ERROR
from hypermod.formats.tables.table import NO_VALUE
from hypermod.support.text import listed


def alike_spellings(ids: Sequence[str]) -> list[str]:
    spellings = defaultdict(list)
    for one in ids:
        spellings[unicodedata.normalize("NFKC", one).casefold().rstrip(".")].append(one)
    return [" / ".join(alike) for plain, alike in spellings.items() if len(alike) > 1 and len(plain) > 1]


def doubts_about(ids: Sequence[str]) -> Iterator[str]:
    twins = alike_spellings(ids)
    if twins:
        yield f"Some ids differ only in letter case or form, and count as different people: {listed(twins, 4)}."
    words = [one for one in ids if not one.isdigit()]
    among_numbers = len(words) <= 2 < len(ids) - len(words)
    odd = [one for one in words if SPREADSHEET_ERROR.match(one) or (among_numbers and one.lower() in NO_VALUE)]
    if odd:
        yield f"{listed(odd)} may stand for a missing value, but counts as a person."
    totals = [one for one in words if one.lower().partition(" ")[0] in ("total", "totals")]
    if len(totals) == 1:
        yield f"{listed(totals)} may begin a row of sums, but counts as a person."
