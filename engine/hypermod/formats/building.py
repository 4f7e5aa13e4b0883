"""Turning files, or what a reader found, into a hypergraph that says how it was read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from hypermod.data.about import About
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError, LimitError
from hypermod.formats.bundle import (
    chosen_files,
    label_sets,
    likeliest_first,
    read_data,
    read_labels,
    sounds_like_labels,
)
from hypermod.formats.doubts import doubts_about, doubts_about_labels
from hypermod.formats.files import File, unpacked
from hypermod.formats.guessing.layouts import with_article
from hypermod.formats.label_values import is_row_counter
from hypermod.formats.log import Alternative, NotDataError, ReadLog
from hypermod.formats.options import OPTIONS, ReadOptions
from hypermod.formats.readers import benson
from hypermod.formats.readers.spans import bin_numbers
from hypermod.hypergraph import Hypergraph, amended, assemble
from hypermod.support.progress import Progress, silent
from hypermod.support.text import listed, natural_key

_UNLABELLED = "people without a label"
_MAY_DO_NOTHING = ("columns", "header", "bin_width")  # options that are always offered, but need a table or times
_OTHERS_TRIED = 3
_FILES_OFFERED = 3
_FILES_IN_A_TITLE = 3


@dataclass
class ReadAttempt:
    """The result of reading some files, with one of them taken as the data."""

    log: ReadLog
    outcome: Hypergraph | InputError
    passed_over: list[File] = field(default_factory=list)


def from_files(files: Sequence[File], options: ReadOptions, progress: Progress = silent) -> Hypergraph:
    outcome = attempt_files(files, options, progress).outcome
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def attempt_files(files: Sequence[File], options: ReadOptions, progress: Progress) -> ReadAttempt:
    """Read the files, with the likeliest as the data.

    Another file takes its place only if the likeliest turns out to hold that file's labels, or to be no data at all.
    """
    given = [file.name for file in files]
    try:
        files = unpacked(files)
    except InputError as error:
        return ReadAttempt(ReadLog(options), error)

    def attempt(main: File | None) -> ReadAttempt:
        log = ReadLog(options, progress)
        try:
            chosen = chosen_files(files, log)
            main = main or (chosen[0] if options.file else likeliest_first(chosen)[0])
            return _with_main(main, chosen, log, given[0] if len(given) == 1 else None)
        except InputError as error:
            return ReadAttempt(log, error.with_traceback(None))

    first = attempt(None)
    # Almost any table reads as groups, and a roster may name friends, so neither shows that this file is the data.
    may_be_labels = (first.passed_over and first.log.format == "groups") or first.log.format == "adjlist"
    settled = isinstance(first.outcome, Hypergraph) and not may_be_labels
    if settled or options.file or isinstance(first.outcome, LimitError):
        return first
    likeliest, *others = likeliest_first(files)
    for other in [file for file in others if file.data and not sounds_like_labels(file)][:_OTHERS_TRIED]:
        second = attempt(other)
        if isinstance(first.outcome, NotDataError):
            first = first if isinstance(second.outcome, NotDataError) else second
        elif isinstance(second.outcome, Hypergraph) and likeliest not in second.passed_over:
            return second
    return first


def _with_main(main: File, files: Sequence[File], log: ReadLog, title: str | None) -> ReadAttempt:
    meetings, leftovers = read_data(main, files, log)
    data_files = [file for file in files if file not in leftovers]
    hypergraph = from_meetings(meetings, log, log.options.name or title or _title_of(data_files, log))
    refusals: list[tuple[File, InputError | None]] = [
        (file, None) for file in leftovers if not _may_be_labels(file, log)
    ]
    for together in label_sets([file for file in leftovers if _may_be_labels(file, log)]):
        try:
            hypergraph = with_label_files(hypergraph, together, log.options)
        except InputError as error:
            refusals += [(file, error) for file in together]
    remarks = log.scratch()
    if refusals:
        _note_passed_over(main, refusals, bool(hypergraph.labels), remarks)
    log.alternatives += remarks.alternatives
    return ReadAttempt(log, _with_notes(hypergraph, remarks), [file for file, _ in refusals])


def _title_of(data_files: Sequence[File], log: ReadLog) -> str:
    """Name the data after the files that its groups came from, or after their set if they are Benson's."""
    names = sorted((file.name for file in data_files), key=natural_key)
    part = benson.part_of(names[0])
    if len(names) > 1 and log.format == "benson" and part and part[0]:
        return part[0]
    return names[0] if len(names) == 1 else listed(names, _FILES_IN_A_TITLE)


def _may_be_labels(file: File, log: ReadLog) -> bool:
    if not file.data or file.name == "gprops.csv":  # Netzschleuder's facts about the whole graph
        return False
    part = benson.part_of(file.name)
    if not part or log.format != "benson":
        return True
    return benson.is_about_people(file.name)


def _note_passed_over(main: File, refusals: list[tuple[File, InputError | None]], labelled: bool, log: ReadLog) -> None:
    log.set_aside("other files", len(refusals))
    log.notes.append(
        f"Passed over, as neither this data nor its labels: {listed([file.name for file, _ in refusals])}."
    )
    for file, error in refusals:
        if error and sounds_like_labels(file) and not labelled:
            log.warnings.append(f"Labels beside the data were not used: {error}")
    data = [file.name for file, error in refusals if error and not sounds_like_labels(file) and _is_data(file, log)]
    if data:
        names = [main.name, *data[:_FILES_OFFERED]]
        advice = log.offer(*(Alternative(f"Only {name}", {"file": name}) for name in names))
        log.warnings.append(f"{main.name} was read, and not {listed(data)}, which may be other data. {advice}")


def _is_data(file: File, log: ReadLog) -> bool:
    try:
        read_data(file, [file], log.scratch())
    except InputError as error:
        return not isinstance(error, NotDataError)
    return True


def from_meetings(meetings: Meetings, log: ReadLog, title: str) -> Hypergraph:
    log.progress("Counting groups", None)
    meetings = _in_bins(meetings, log)
    _check_options(log, title)
    if meetings.weights is not None:
        log.set_aside("rows of weight 0", int((meetings.weights == 0).sum()))
        meetings = meetings.keep(meetings.weights > 0)
    hypergraph = assemble(
        meetings, _counters_last(log.labels), About(title, format=log.format, clock=log.clock, tick=log.tick)
    )
    log.set_aside("groups of fewer than two", meetings.groups.height - hypergraph.meeting_count)
    log.set_aside("people in no group", len(meetings.ids) - len(hypergraph.nodes))
    labelled = {person for values in log.labels.values() for person in values}
    log.set_aside("labels without a person", len(labelled - set(meetings.ids)))
    if not hypergraph.nodes:
        nothing = f"{title} has no group of two or more people."
        if log.format != "hif":  # the HIF standard allows an empty hypergraph
            raise InputError(nothing)
        log.warnings.append(nothing)
    log.warnings += doubts_about(hypergraph.nodes)
    log.warnings += doubts_about_labels(hypergraph.labels)
    return _with_notes(hypergraph, log)


def _in_bins(meetings: Meetings, log: ReadLog) -> Meetings:
    """Round the times down to the user's bins, if the format's reader has not done so."""
    width = log.options.bin_width
    if not width or meetings.times is None:
        return meetings
    log.relevant.add("bin_width")
    if log.tick == width:
        return meetings
    log.tick = width
    log.notes.append(f"Times are rounded down to bins of {width:g} seconds. The groups stay as the file lists them.")
    return replace(meetings, times=bin_numbers(meetings.times, width) * width)


def _check_options(log: ReadLog, title: str) -> None:
    """Warn of each option that was given but did nothing, so that it does not seem to have been applied."""
    wanted = log.options.format
    if wanted not in (None, log.format, log.layout):
        log.warnings.append(
            f"The format {wanted!r} does not fit {title}, which was read as {with_article(log.layout)}."
        )
    for name, option in OPTIONS.items():
        if (
            (option.general and name not in _MAY_DO_NOTHING)
            or name in log.relevant
            or getattr(log.options, name) is None
        ):
            continue
        if name == "threshold":
            raise InputError(
                f"A threshold needs a signal, distance or weight column, and {title} has none that is named so. "
                "Name the columns' roles with --columns, as in --columns time,person,person,distance."
            )
        log.warnings.append(f"The option {name!r} has no bearing on {title}, and was not used.")


def with_label_files(hypergraph: Hypergraph, files: Sequence[File], options: ReadOptions) -> Hypergraph:
    return relabelled(hypergraph, lambda log: read_labels(files, hypergraph.nodes, log), options)


def relabelled(hypergraph: Hypergraph, add: Callable[[ReadLog], None], options: ReadOptions) -> Hypergraph:
    """Return the hypergraph with the labels that `add` puts into a log."""
    own = {column: dict(values) for column, values in hypergraph.labels.items()}
    log = ReadLog(options, labels=own)
    add(log)
    hypergraph = amended(hypergraph, _counters_last(log.labels))
    log.warnings += doubts_about_labels(hypergraph.labels)
    return _with_notes(hypergraph, log)


def _counters_last(labels: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    """Put the columns that only number the people last, since the first column is the default label."""
    return dict(sorted(labels.items(), key=lambda column: is_row_counter(column[1].values())))


def _with_notes(hypergraph: Hypergraph, log: ReadLog) -> Hypergraph:
    """Return the hypergraph with the log's notes, warnings and counts added to its `about`."""
    about = hypergraph.about
    columns = hypergraph.labels.values()
    unlabelled = len(hypergraph.nodes) - len({person for values in columns for person in values}) if columns else 0
    set_aside = {**about.set_aside, **log.unused, _UNLABELLED: unlabelled}
    if "other files" in log.unused:
        set_aside["other files"] = log.unused["other files"] + about.set_aside.get("other files", 0)
    return amended(
        hypergraph,
        reading=tuple(dict.fromkeys((*about.reading, *log.notes))),
        warnings=tuple(dict.fromkeys((*about.warnings, *log.warnings))),
        set_aside={what: count for what, count in set_aside.items() if count},
    )
