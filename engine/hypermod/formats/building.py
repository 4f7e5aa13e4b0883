"""Turning what a reader found into a hypergraph that says how it was read."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from hypermod._internal.progress import Progress, silent
from hypermod.about import About
from hypermod.errors import InputError, LimitError
from hypermod.formats.bundle import main_file, read_data, read_labels, read_leftovers, sounds_like_labels
from hypermod.formats.doubts import doubts_about
from hypermod.formats.files import File, unpacked
from hypermod.formats.options import Reading, ReadOptions
from hypermod.hypergraph import Hypergraph, amended, assemble
from hypermod.meetings import Meetings

_UNLABELLED = "people without a label"


def from_files(files: Sequence[File], options: ReadOptions, progress: Progress = silent) -> Hypergraph:
    """Of two files, the likelier is tried as the data with the other as its labels, and then the other way round."""
    title, files = main_file(files).name, unpacked(files)
    likeliest = main_file(files)
    try:
        return _with_main(likeliest, files, Reading(options, progress), title)
    except LimitError:
        raise
    except InputError:
        others = [file for file in files if file is not likeliest and not sounds_like_labels(file)]
        if len(files) == 2 and others:
            with suppress(InputError):
                return _with_main(others[0], files, Reading(options, progress), others[0].name)
        raise


def _with_main(main: File, files: Sequence[File], reading: Reading, title: str) -> Hypergraph:
    meetings, leftovers = read_data(main, files, reading)
    hypergraph = from_meetings(meetings, reading, title)
    if not leftovers:
        return hypergraph
    return relabelled(hypergraph, lambda more: read_leftovers(leftovers, hypergraph.nodes, more), reading.options)


def from_meetings(meetings: Meetings, reading: Reading, title: str) -> Hypergraph:
    reading.progress("Counting groups", None)
    if meetings.weights is not None:
        reading.set_aside("rows of weight 0", int((meetings.weights == 0).sum()))
        meetings = meetings.keep(meetings.weights > 0)
    hypergraph = assemble(meetings, reading.labels, About(title, format=reading.format, clock=reading.clock))
    reading.set_aside("groups of fewer than two", meetings.groups.height - hypergraph.meeting_count)
    reading.set_aside("people in no group", len(meetings.ids) - len(hypergraph.nodes))
    labelled = {person for values in reading.labels.values() for person in values}
    reading.set_aside("labels without a person", len(labelled - set(meetings.ids)))
    if not hypergraph.nodes:
        nothing = f"{title} has no group of two or more people."
        if reading.format != "hif":  # the standard allows it
            raise InputError(nothing)
        reading.warnings.append(nothing)
    reading.warnings += doubts_about(hypergraph.nodes)
    return _noted(hypergraph, reading)


def with_label_files(hypergraph: Hypergraph, files: Sequence[File], options: ReadOptions) -> Hypergraph:
    return relabelled(hypergraph, lambda reading: read_labels(files, hypergraph.nodes, reading), options)


def relabelled(hypergraph: Hypergraph, add: Callable[[Reading], None], options: ReadOptions) -> Hypergraph:
    """The hypergraph with the labels that `add` puts into a reading."""
    own = {column: dict(values) for column, values in hypergraph.labels.items()}
    reading = Reading(options, labels=own)
    add(reading)
    return _noted(amended(hypergraph, reading.labels), reading)


def _noted(hypergraph: Hypergraph, reading: Reading) -> Hypergraph:
    about, columns = hypergraph.about, hypergraph.labels.values()
    unlabelled = len(hypergraph.nodes) - len({person for values in columns for person in values}) if columns else 0
    set_aside = {**about.set_aside, **reading.unused, _UNLABELLED: unlabelled}
    return amended(
        hypergraph,
        reading=tuple(dict.fromkeys((*about.reading, *reading.notes))),
        warnings=tuple(dict.fromkeys((*about.warnings, *reading.warnings))),
        set_aside={what: count for what, count in set_aside.items() if count},
    )
