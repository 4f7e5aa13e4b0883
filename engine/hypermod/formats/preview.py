"""The preview of some files: their first rows, and what each possible reading would give."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, TypedDict

from hypermod.errors import InputError
from hypermod.formats.building import attempt_files
from hypermod.formats.files import File
from hypermod.formats.log import Alternative
from hypermod.formats.options import OPTIONS, ReadOptions
from hypermod.hypergraph import Hypergraph, meetings_of
from hypermod.support.progress import Progress
from hypermod.support.text import counted, listed

_ROWS = 5
_MOST_ALTERNATIVES = 6


class TriedAlternative(TypedDict):
    words: str
    changes: Mapping[str, Any]  # the changes to the options that choose it
    result: str  # what it gives, or why it fails
    example: str  # one of its groups
    works: bool
    current: bool  # whether it gives what the present options give


@dataclass(frozen=True)
class Preview:
    header: list[str] | None
    rows: list[list[str]]  # of the table, or the first groups of a file that is no table
    roles: list[str]  # empty for a file that is no table
    alternatives: list[TriedAlternative]
    offered: list[str]  # the options that have a bearing on these files
    choices: dict[str, list[str]]  # by option: a workbook's sheets, a folder's files


def preview_of(files: Sequence[File], options: ReadOptions, progress: Progress) -> Preview:
    attempt = attempt_files(files, options, progress)
    log = attempt.log
    present = attempt.outcome
    alternatives = [_tried(one, present, files, options, progress) for one in log.alternatives[:_MOST_ALTERNATIVES]]
    offered = [
        name
        for name, option in OPTIONS.items()
        if option.general or name in log.relevant or getattr(options, name) is not None
    ]
    if log.top:
        return Preview(log.top.header, log.top.rows, log.top.roles, alternatives, offered, log.choices)
    groups = _first_groups(attempt.outcome) if isinstance(attempt.outcome, Hypergraph) else []
    return Preview(None, groups, [], alternatives, offered, log.choices)


def _tried(
    alternative: Alternative,
    present: Hypergraph | InputError,
    files: Sequence[File],
    options: ReadOptions,
    progress: Progress,
) -> TriedAlternative:
    changes: dict[str, Any] = dict(alternative.changes)
    if changes.keys() & {"format", "people", "sheet", "file"}:  # the roles chosen so far would not fit the new table
        changes = {"columns": None} | changes
    outcome = attempt_files(files, replace(options, **changes), progress).outcome
    result, example = _summary(outcome)
    works = isinstance(outcome, Hypergraph)
    current = works and (result, example) == _summary(present) and _time_range(outcome) == _time_range(present)
    if works and "time_unit" in changes:  # the groups are the same under every unit
        result, example = _time_range(outcome), ""
    return TriedAlternative(
        words=alternative.words, changes=changes, result=result, example=example, works=works, current=current
    )


def _summary(outcome: Hypergraph | InputError) -> tuple[str, str]:
    if isinstance(outcome, InputError):
        return str(outcome), ""
    sizes = list(outcome.edge_counts)
    if not sizes:
        return "No group of two or more people", ""
    span = f"{sizes[0]} to {sizes[-1]}" if len(sizes) > 1 else str(sizes[0])
    groups = counted(sum(outcome.edge_counts.values()), "group")
    return f"{counted(len(outcome.nodes), 'person')} in {groups} of {span}", listed(_first_groups(outcome)[0], 5)


def _time_range(outcome: Hypergraph | InputError) -> str:
    """Say when the meetings begin and end, or nothing if they have no times."""
    if isinstance(outcome, InputError) or outcome.times is None or not len(outcome.times):
        return ""
    return outcome.about.clock.describe(float(outcome.times.min()), float(outcome.times.max()))


def _first_groups(hypergraph: Hypergraph) -> list[list[str]]:
    meetings = meetings_of(hypergraph)
    rows = islice(range(meetings.groups.height), _ROWS)
    return [[meetings.ids[member] for member in meetings.groups.row(row).tolist()] for row in rows]
