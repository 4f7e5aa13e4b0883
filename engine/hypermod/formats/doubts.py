"""Points out ids and labels that look like slips. They are still taken as they are written."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from hypermod.formats.tables.comments import SPREADSHEET_ERROR
from hypermod.formats.tables.table import NO_VALUE, whole
from hypermod.support.text import listed

_SPELLINGS_SHOWN = 4
_FEW_WORDS = 2  # so few words among numeric ids are likelier to be marks for "missing" than names
_EXPONENT = re.compile(r"\d\.\d+e\+\d\d")  # as a spreadsheet rewrites a number: 1.50E+01
_NUMBER_WITH_REMARK = re.compile(r"\D+ \d+|\d+[ ?*(]\D*")  # such as "about 4" or "4?"
_ACCENT = re.compile("[\u0300-\u036f]")
_SPACING = re.compile(r"(?<=[^\W\d])[\s_.-]+(?=\w)|(?<=\d)[\s_.-]+(?=[^\W\d])")  # but not between digits, as in 1.5


def alike_spellings(ids: Sequence[str]) -> list[str]:
    """List the ids that differ only in letter case or form, as in "Ann / ann". Single letters may differ by design."""
    return _spellings((one for one in ids if len(_plain_id(one)) > 1 or _plain_id(one).isdigit()), _plain_id)


def doubts_about(ids: Sequence[str]) -> Iterator[str]:
    twins = alike_spellings(ids)
    if twins:
        shown = listed(twins, _SPELLINGS_SHOWN)
        yield f"Some ids differ only in letter case or form, and count as different people: {shown}."
    words = [one for one in ids if not one.isdigit()]
    among_numbers = len(words) <= _FEW_WORDS < len(ids) - len(words)
    odd = [one for one in words if SPREADSHEET_ERROR.match(one) or (among_numbers and one.lower() in NO_VALUE)]
    if odd:
        yield f"{listed(odd)} may stand for a missing value, but counts as a person."
    remarks = [one for one in words if among_numbers and _NUMBER_WITH_REMARK.fullmatch(one)]
    if remarks:
        yield f"The other ids are numbers, so {listed(remarks)} may be one with a remark, but counts as a new person."
    totals = [one for one in words if one.lower().partition(" ")[0] in ("total", "totals")]
    if len(totals) == 1:
        yield f"{listed(totals)} may begin a row of sums, but counts as a person."


def doubts_about_labels(labels: Mapping[str, Mapping[str, str]]) -> Iterator[str]:
    for column, values in labels.items():
        twins = [] if column == "name" else _spellings(sorted(set(values.values())), _plain_label)
        if twins:
            shown = listed(twins, _SPELLINGS_SHOWN)
            yield f"Some values of {column} differ only in letter case or form, and count as different labels: {shown}."


def _spellings(texts: Iterable[str], plain: Callable[[str], str]) -> list[str]:
    spellings = defaultdict(list)
    for text in texts:
        spellings[plain(text)].append(text)
    return [" / ".join(alike) for alike in spellings.values() if len(alike) > 1]


def _plain_id(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).casefold().rstrip(".")
    return f"{float(plain):.15g}" if _EXPONENT.fullmatch(plain) else plain


def _plain_label(text: str) -> str:
    """Drop a label's case, accents, spacing and leading zeros."""
    unaccented = _ACCENT.sub("", unicodedata.normalize("NFD", _plain_id(whole(text))))
    return re.sub(r"^0+(?=\d)", "", _SPACING.sub("", unaccented))
