"""Deciding which label columns an anonymised export keeps, maps to pseudonyms, or drops."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from hypermod import Hypergraph
from hypermod.hypergraph import UNKNOWN, meetings_of
from hypermod.support.text import counted
from hypermod_explorer.export.anonymising.mentions import EMAIL, Mentions, PeopleIndex, words_of
from hypermod_explorer.scene.subject import FEWEST_SHARING

_LEAST_FILLED = 0.1  # of the people; in a sparser column, having any value at all marks someone out
_MOST_VALUES_TRIED = 20  # when looking for contacts with the people whom a column may name
_YES_OR_NO = frozenset("0 1 y n yes no t f true false".split())
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NAME_HEADING = re.compile(r"((first|last|sur|fore|full|given|family|middle|nick|user|pupil|student) ?)?name")
_PERSONAL_HEADING = re.compile(r"\b(e ?mail|(tele)?phone|address|post ?code|zip|dob|birth ?(date|day)|date of birth)\b")
_RELATION_HEADING = re.compile(
    r"(friend|buddy|partner|nominee|mentor|teacher|tutor|supervisor|manager|leader|doctor|sibling|twin|parent|mother"
    r"|father|guardian|spouse) ?\d*( ?(id|name))?$"
)


@dataclass(frozen=True)
class ColumnReview:
    """What an anonymised export does with one label column."""

    name: str
    action: Literal["kept", "mapped", "dropped"]
    remark: str = ""  # why it is dropped, or what is lost from it
    safe_values: frozenset[str] = frozenset()  # of a kept column
    people_in: Mapping[str, Sequence[str]] = field(default_factory=dict)  # of a mapped column: value → ids
    is_personal: bool = False  # its values must be taken out of titles and notes too


def review_columns(whole: Hypergraph) -> list[ColumnReview]:
    """Decide on every label column. Pass the whole data set, so that all its slices are treated alike."""
    if not whole.labels:
        return []
    names = next((values for column, values in whole.labels.items() if _heading_of(column) == "name"), {})
    index = PeopleIndex(whole.nodes, {node: name for node, name in names.items() if name.casefold() != UNKNOWN})
    return [_review(whole, column, index) for column in whole.labels]


def review_lines(reviews: Sequence[ColumnReview]) -> list[str]:
    """Return a sentence each for the columns kept, mapped and dropped."""
    if not reviews:
        return ["This data has no label columns."]
    lines = []
    for action, heading in (("kept", "Kept"), ("mapped", "Mapped to pseudonyms"), ("dropped", "Dropped")):
        chosen = [review for review in reviews if review.action == action]
        entries = [f"{review.name} ({review.remark})" if review.remark else review.name for review in chosen]
        lines.append(f"{heading}: {', '.join(entries) or 'none'}.")
    return lines


def _review(whole: Hypergraph, column: str, index: PeopleIndex) -> ColumnReview:
    heading = _heading_of(column)
    values = whole.labels[column].values()
    counts = Counter(value for value in values if value.casefold() != UNKNOWN)
    if _NAME_HEADING.fullmatch(heading):
        return ColumnReview(column, "dropped", "names", is_personal=True)
    if index.find(column).is_distinctive:
        return ColumnReview(column, "dropped", "its heading names a person")
    if _PERSONAL_HEADING.search(heading):
        return ColumnReview(column, "dropped", "personal details", is_personal=True)

    mentions = {value: index.find(value) for value in counts}
    is_yes_or_no = all(value.casefold() in _YES_OR_NO for value in counts)
    is_relation = bool(_RELATION_HEADING.search(heading)) and not is_yes_or_no
    if not is_yes_or_no and _holds_ids(whole, column, mentions, is_relation):
        return _mapped(column, counts, mentions)
    if is_relation:
        return ColumnReview(column, "dropped", "it names people", is_personal=True)

    emails = {value for value in counts if EMAIL.search(value)}
    if 2 * len(emails) > len(counts):
        return ColumnReview(column, "dropped", "e-mail addresses", is_personal=True)
    safe = {
        value
        for value, people in counts.items()
        if people >= FEWEST_SHARING and value not in emails and not mentions[value].is_distinctive
    }
    hidden = sum(people for value, people in counts.items() if value not in safe)
    if 2 * hidden > counts.total():
        return ColumnReview(column, "dropped", "most values could identify someone", is_personal=True)
    if counts.total() < _LEAST_FILLED * len(whole.nodes):
        return ColumnReview(column, "dropped", f"filled in for only {counted(counts.total(), 'person')}")
    remark = f"blanked for {counted(hidden, 'person')} with a rare or identifying value" if hidden else ""
    unknowns = {value for value in values if value.casefold() == UNKNOWN}
    return ColumnReview(column, "kept", remark, frozenset(safe | unknowns))


def _heading_of(column: str) -> str:
    return " ".join(words_of(_CAMEL_CASE.sub(" ", column)))


def _mapped(column: str, counts: Counter[str], mentions: Mapping[str, Mentions]) -> ColumnReview:
    people_in = {value: found.people for value, found in mentions.items() if found.people}
    cut = sum(counts[value] for value, found in mentions.items() if found.other_words or not found.people)
    remark = f"text that is nobody's id removed from {counted(cut, 'value')}" if cut else ""
    return ColumnReview(column, "mapped", remark, people_in=people_in)


def _holds_ids(whole: Hypergraph, column: str, mentions: Mapping[str, Mentions], is_relation: bool) -> bool:
    """Tell whether a column's values stand for people. Class 3 must not be taken for the person with the id 3."""
    matches = [found for found in mentions.values() if found.people]
    if not matches:
        return False
    if is_relation:
        return True
    if sum(len(found.people) for found in matches) <= sum(found.other_words for found in mentions.values()):
        return False
    if 2 * sum(found.is_distinctive for found in matches) > len(matches):
        return True

    # What is left are short codes, which could be either ids or categories.
    counts = Counter(value for value in whole.labels[column].values() if value in mentions)
    if counts.total() < FEWEST_SHARING * len(counts):  # too many different ones for categories
        return True
    if all(value.isdecimal() and float(value) <= 2 * len(counts) for value in counts):  # categories counted from 1
        return False
    commonest = [value for value, _ in counts.most_common(_MOST_VALUES_TRIED) if mentions[value].people]
    met = [_is_met_by_holders(whole, column, value, mentions[value].people[0]) for value in commonest]
    return 2 * sum(met) > len(met)


def _is_met_by_holders(whole: Hypergraph, column: str, value: str, person: str) -> bool:
    """Tell whether most people with this value meet this person, and at twice the rate of everyone else."""
    groups = meetings_of(whole).groups
    meeting_of = groups.owners()
    attended = meeting_of[groups.values == whole.nodes.index(person)]
    has_met = np.zeros(len(whole.nodes), dtype=bool)
    has_met[groups.values[np.isin(meeting_of, attended)]] = True
    has_value = np.array([whole.labels[column].get(node) == value for node in whole.nodes])
    rate = has_met[has_value].mean()
    others_rate = has_met[~has_value].sum() / max((~has_value).sum(), 1)
    return bool(rate > 0.5 and rate >= 2 * others_rate)
