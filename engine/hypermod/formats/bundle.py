"""Reading some files together: telling the data from its labels, and each one's format."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

from hypermod._internal.text import listed
from hypermod.errors import InputError
from hypermod.formats import benson
from hypermod.formats.files import File, files_in, load, unpacked
from hypermod.formats.hif import read_hif
from hypermod.formats.json_text import is_json, json_table, parse_json
from hypermod.formats.labels import read_label_table
from hypermod.formats.options import Reading
from hypermod.formats.table import Table, read_table
from hypermod.formats.tabular import read_tabular
from hypermod.meetings import Meetings

_LABEL_NAME = re.compile(r"meta-?data|labels|class[ _-]?list|classes\.|roster|attributes|people", re.IGNORECASE)
_LABELS_BESIDE = re.compile(r"(.+?)[ _.-](metadata|labels)\.", re.IGNORECASE)


def files_at(path: Path) -> list[File]:
    """A folder's files, or a file with the rest of its set if it is one of Benson's."""
    if path.is_dir():
        if not (paths := files_in(path)):
            raise InputError(f"The folder {path} holds no data file.")
        return load(paths)
    own = load([path])
    if not (part := benson.part_of(path.name)):
        return own
    rest = [other for other in _beside(path) if (benson.part_of(other.name) or (None,))[0] == part[0]]
    return own + load(rest)


def label_files_at(path: Path) -> list[File]:
    files = files_at(path)
    return [file for file in files if not benson.holds_groups(benson.parts_among([file]))] or files


def labels_beside(path: Path) -> list[File]:
    """For school_log.csv, a file such as school_metadata.txt or school_log-labels.csv."""
    for other in [] if path.is_dir() or benson.part_of(path.name) else _beside(path):
        if (match := _LABELS_BESIDE.match(other.name)) and re.match(rf"{re.escape(match[1])}[ _.-]", path.name):
            return load([other])
    return []


def _beside(path: Path) -> list[Path]:
    try:
        return [other for other in files_in(path.parent) if other.name != path.name]
    except InputError:
        return []


def sounds_like_labels(file: File) -> bool:
    return bool(_LABEL_NAME.search(file.name)) and not benson.holds_groups(benson.parts_among([file]))


def main_file(files: Sequence[File]) -> File:
    return max(files, key=lambda file: (not sounds_like_labels(file), len(file.data)))


def read_data(main: File, files: Sequence[File], reading: Reading) -> tuple[Meetings, list[File]]:
    """The meetings, and the files that are left over and should be labels."""
    parts, wanted = benson.parts_among(files), reading.options.format
    if wanted == "benson" and not benson.holds_groups(parts):
        parts = {"hyperedges": main} | parts
    if benson.holds_groups(parts) and wanted in (None, "benson"):
        labelled = "hyperedges" in parts and "node-labels" in parts
        labels = [parts[part] for part in ("node-labels", "label-names") if labelled and part in parts]
        return benson.read_benson(parts, reading), labels + [
            file for file in files if not benson.part_of(file.name) and sounds_like_labels(file)
        ]
    if (part := benson.part_of(main.name)) and part[1] in ("node-labels", "label-names") and not wanted:
        raise InputError(f"{main.name} holds labels only. Its hyperedges-{part[0]}.txt must come with it.")
    rest = [file for file in files if file is not main]
    if not is_json(main) and wanted != "hif":
        return read_tabular(read_table(main, reading), reading), rest
    document = parse_json(main, reading)
    if isinstance(document, list) and wanted != "hif":
        if not wanted and document and isinstance(document[0], list):
            reading.options = replace(reading.options, format="groups", header=False)
        return read_tabular(json_table(main.name, document), reading), rest
    return read_hif(main.name, document, reading), rest


def read_labels(files: Sequence[File], nodes: Collection[str], reading: Reading) -> None:
    files = unpacked(files)
    parts = benson.parts_among(files)
    for file in files:
        if file is parts.get("label-names"):
            if "node-labels" not in parts:
                raise InputError(f"{file.name} only names the labels. The node-labels file must come with it.")
        elif file is parts.get("node-labels") and ("label-names" in parts or table_in(file, Reading()).width == 1):
            benson.read_benson_labels(parts, nodes, reading)
        elif file is not parts.get("node-names"):
            read_label_table(table_in(file, reading), nodes, reading)


def read_leftovers(files: Sequence[File], nodes: Collection[str], reading: Reading) -> None:
    """Files that came with the data must be its labels: a second log is never dropped in silence."""
    try:
        read_labels(files, nodes, reading)
    except InputError as error:
        if all(sounds_like_labels(file) or benson.part_of(file.name) for file in files):
            raise
        names = listed([file.name for file in files])
        raise InputError(f"Open one data file at a time. Taken as its labels, {names} did not fit: {error}") from None


def table_in(file: File, reading: Reading) -> Table:
    if not is_json(file):
        return read_table(file, reading)
    if not isinstance(document := parse_json(file, reading), list):
        raise InputError(f"{file.name} is not a table. As JSON, a table is a list of rows.")
    return json_table(file.name, document)
