"""Reading some files together: telling the data from its labels, and from what lies beside it."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.files import File, files_in, is_data_name, load, load_folder, unpacked
from hypermod.formats.joining import with_siblings
from hypermod.formats.labels import read_label_table
from hypermod.formats.log import ReadLog
from hypermod.formats.readers import benson
from hypermod.formats.readers.konect import read_konect_labels
from hypermod.formats.readers.tabular import data_table, read_tabular
from hypermod.formats.registry import format_of
from hypermod.support.text import listed

_LABEL_NAME = re.compile(
    r"meta-?data|labels|class[ _-]?list|classes\.|roster|attributes|people|^ent\.|(?<![a-z])(nodes|gprops)(?![a-z])",
    re.IGNORECASE,
)
_LABELS_BESIDE = re.compile(r"(.+?)[ _.-](metadata|labels)\.", re.IGNORECASE)
_NETWORK = re.compile(r"\.(gexf|graphml|gml|net|mtx|hgr|hif)\b", re.IGNORECASE)
_EDGES = re.compile(r"(?<![a-z])edges(?![a-z])", re.IGNORECASE)


def files_at(path: Path) -> list[File]:
    """Load a folder's files, or one file. A file in Benson's layout brings the rest of its set."""
    if path.is_dir():
        return load_folder(path)
    rest = [other for other in _beside(path) if benson.belong_together(path.name, other.name)]
    return load([path, *rest])


def label_files_at(path: Path) -> list[File]:
    files = [file for file in files_at(path) if file.data or not path.is_dir()]
    return [file for file in files if not benson.holds_groups(benson.parts_among([file]))] or files


def labels_beside(path: Path) -> list[File]:
    """Load the labels that lie beside a file, if their name shows that they belong to it.

    For school_log.csv that is school_metadata.txt or school_log-labels.csv, and for edges.csv it is nodes.csv.
    """
    for other in [] if path.is_dir() or benson.part_of(path.name) else _beside(path):
        match = _LABELS_BESIDE.match(other.name)
        if match and re.match(rf"{re.escape(match[1])}[ _.-]", path.name):
            return load([other])
        if other.name.lower() == _EDGES.sub("nodes", path.name).lower():
            return load([other])
    return []


def _beside(path: Path) -> list[Path]:
    try:
        return [other for other in files_in(path.parent) if other.name != path.name and is_data_name(other.name)]
    except InputError:
        return []


def sounds_like_labels(file: File) -> bool:
    named_so = _LABEL_NAME.search(file.name) and not _EDGES.search(file.name) and not _NETWORK.search(file.name)
    return bool(named_so) and not benson.holds_groups(benson.parts_among([file]))


def likeliest_first(files: Sequence[File]) -> list[File]:
    """Sort the files into the order in which they are tried as the data."""
    return sorted(files, key=lambda file: (bool(file.data), not sounds_like_labels(file), len(file.data)), reverse=True)


def chosen_files(files: Sequence[File], log: ReadLog) -> list[File]:
    """Return the file that `--file` names, the rest of its set and any labels. Without the option, return all."""
    candidates = [file.name for file in files if file.data and not sounds_like_labels(file)]
    wanted = log.options.file
    if len(candidates) > 1 or wanted is not None:
        log.relevant.add("file")
        log.choices["file"] = candidates
    if wanted is None:
        return list(files)
    named = [file for file in files if file.name == wanted] or [file for file in files if wanted in file.name]
    if len(named) != 1:
        raise InputError(f"{wanted!r} does not name one of the files, which are {listed(candidates, 12)}.")
    main = named[0]
    kept = [file for file in files if file is not main and _goes_with(main, file)]
    log.set_aside("other files", len(files) - len(kept) - 1)
    return [main, *kept]


def _goes_with(main: File, file: File) -> bool:
    if benson.part_of(main.name):
        return benson.belong_together(main.name, file.name)
    return sounds_like_labels(file)


def read_data(main: File, files: Sequence[File], log: ReadLog) -> tuple[Meetings, list[File]]:
    """Read the main file and any that go with it. Return the meetings, and the files that were not used."""
    parts = benson.parts_among(files)
    wanted = log.options.format
    if wanted == "benson" and not benson.holds_groups(parts):
        parts = {"hyperedges": main} | parts
    if benson.holds_groups(parts) and wanted in (None, "benson"):
        used = ("hyperedges",) if "hyperedges" in parts else ("nverts", "simplices", "times", "nodemap")
        names = {parts[part].name for part in used if part in parts}
        return benson.read_benson(parts, log), [file for file in files if file.name not in names]
    part = benson.part_of(main.name)
    if part and part[1] in ("node-labels", "label-names") and not wanted:
        raise InputError(f"{main.name} holds labels only. Its hyperedges-{part[0]}.txt must come with it.")
    rest = [file for file in files if file is not main]
    content = FileContent(main, log)
    found = format_of(content, log)
    if found:
        log.format = found.name
        return found.read(content, log), rest
    others = [file for file in rest if file.data and not sounds_like_labels(file)]
    table, left = with_siblings(data_table(content, log), others, log)
    return read_tabular(table, log), [file for file in rest if file in left or file not in others]


def label_sets(files: Sequence[File]) -> list[list[File]]:
    """Group label files for reading. Each is read alone, except that Benson's label numbers go with their names."""
    parts = benson.parts_among(files)
    together = [parts[part] for part in ("node-labels", "label-names") if part in parts]
    return ([together] if together else []) + [[file] for file in files if file not in together]


def read_labels(files: Sequence[File], nodes: Collection[str], log: ReadLog) -> None:
    log.options = replace(log.options, sheet=None)  # the option names a sheet of the data, not of the labels
    files = unpacked(files)
    for together in label_sets([file for file in files if file.data] or files):
        parts = benson.parts_among(together)
        content = FileContent(together[0], log)
        if "label-names" in parts and "node-labels" not in parts:
            raise InputError(f"{content.name} only names the labels. The node-labels file must come with it.")
        if "node-names" in parts:
            benson.read_benson_names(together[0], nodes, log)
        elif content.name.startswith("ent."):
            read_konect_labels(content, nodes, log)
        elif "label-names" in parts or ("node-labels" in parts and _has_one_column(together[0], log)):
            benson.read_benson_labels(parts, nodes, log)
        else:
            read_label_table(content.table(), nodes, log)


def _has_one_column(file: File, log: ReadLog) -> bool:
    return FileContent(file, log.scratch()).table().width == 1
