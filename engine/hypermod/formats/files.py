"""Loads files and unpacks archives. Readers see only names and bytes, so an upload cannot lead them to the disk."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.formats.log import NotDataError

_DATA_NAME = re.compile(
    r"(out|ent)\..*|.*\.(csv|tsv|txt|dat|xlsx|parquet|jsonl?|hif|gexf|graphml|xml|gml|net|paj|mtx|hgr|edges|edgelist"
    r"|gz|bz2|xz|zip|tar|tgz)",
    re.IGNORECASE,
)
_DOCUMENTATION = re.compile(r"readme|licen[cs]e|citation|data-description", re.IGNORECASE)
_COMPRESSIONS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY&SY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_DOCUMENTS = {"word/document.xml", "ppt/presentation.xml", "META-INF/manifest.xml"}  # zips, but not archives
_NESTING = 3
DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError, RuntimeError, ValueError)


class File(NamedTuple):
    name: str
    data: bytes  # empty for a file of a folder or archive whose name shows that it is not data

    def __repr__(self) -> str:
        return f"<File {self.name!r}>"


class _Entry(NamedTuple):
    path: str
    size: int
    open: Callable[[], Any]


def load(paths: Iterable[Path]) -> list[File]:
    files: list[File] = []
    room = limits.FILE_BYTES
    for path in paths:
        with _naming(path), path.open("rb") as stream:
            limits.check(path.stat().st_size, limits.FILE_BYTES, "bytes", path.name)
            files.append(File(path.name, _read_within(stream, room, "bytes", path.name)))
        room -= len(files[-1].data)
    return files


def load_folder(folder: Path) -> list[File]:
    """Load a folder's files, and those of its subfolders if it has no data of its own."""
    paths = files_in(folder)
    if not any(is_data_name(path.name) for path in paths):
        with _naming(folder):
            inner = sorted(path for path in folder.iterdir() if path.is_dir() and not _is_hidden(path.name))
        limits.check(len(inner), limits.FILES, "files", folder.name)
        paths += [path for one in inner for path in files_in(one)]
    names = _short_names([path.relative_to(folder).as_posix() for path in paths])
    wanted = _worth_reading(names, f"The folder {folder}")
    with _naming(folder):
        size = sum(path.stat().st_size for path, name in zip(paths, names, strict=True) if name in wanted)
    limits.check(size, limits.FILE_BYTES, "bytes", folder.name)
    return [
        File(name, load([path])[0].data if name in wanted else b"") for path, name in zip(paths, names, strict=True)
    ]


def files_in(folder: Path) -> list[Path]:
    with _naming(folder):
        return sorted(path for path in folder.iterdir() if not _is_hidden(path.name) and path.is_file())


def unpacked(files: Iterable[File]) -> list[File]:
    """Replace every archive by the files that it holds. Archives are recognised by content, not by name."""
    plain: list[File] = []
    waiting = [(file, 0) for file in files]
    room = limits.FILE_BYTES
    while waiting:
        file, depth = waiting.pop(0)
        with _unpacking(file):
            entries = _entries(file)
        if entries is None:
            plain.append(file)
            continue
        limits.check(depth + 1, _NESTING, "archives inside one another", file.name)
        if _is_tar(file) and depth:  # the bytes of a .tar.gz count once
            room += len(file.data)
        for inner in _extracted(file, entries, room):
            room -= len(inner.data)
            waiting.append((inner, depth + 1))
        limits.check(len(plain) + len(waiting), limits.FILES, "files", file.name)
    return plain


def is_workbook(file: File) -> bool:
    if not file.data.startswith(_ZIP):
        return False
    with _unpacking(file), zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        return "xl/workbook.xml" in archive.namelist()


def _is_tar(file: File) -> bool:
    return file.data[257:262] == b"ustar" and b"\0" in file.data[:257]


def _entries(file: File) -> list[_Entry] | None:
    """List the files in an archive, or return None if the file is not an archive."""
    stream = io.BytesIO(file.data)
    for opening, opener in _COMPRESSIONS.items():
        if re.match(opening, file.data):
            return [_Entry(re.sub(r"(?i)\.(gz|bz2|xz)$", "", file.name), 0, partial(opener, stream))]
    if _is_tar(file):
        tar = tarfile.TarFile(fileobj=stream)
        entries = []
        for count, member in enumerate(tar, 1):
            limits.check(count, 2 * limits.FILES, "files and folders", file.name)
            if member.isfile():
                entries.append(_Entry(member.name, member.size, partial(tar.extractfile, member)))
        return entries
    if not file.data.startswith(_ZIP) or is_workbook(file):
        return None
    archive = zipfile.ZipFile(stream)
    if _DOCUMENTS.intersection(archive.namelist()):
        return None
    entries = [
        # Some Windows tools separate the folders in a zip with backslashes.
        _Entry(member.filename.replace("\\", "/"), member.file_size, partial(archive.open, member))
        for member in archive.infolist()
    ]
    return [entry for entry in entries if not entry.path.endswith("/")]


def _extracted(file: File, entries: list[_Entry], room: int) -> Iterator[File]:
    if len(entries) > 1:
        entries = [entry for entry in entries if not any(map(_is_hidden, PurePosixPath(entry.path).parts))]
    limits.check(len(entries), limits.FILES, "files", file.name)
    names = _short_names([entry.path for entry in entries])
    wanted = set(names) if len(names) == 1 else _worth_reading(names, file.name)
    size = sum(entry.size for entry, name in zip(entries, names, strict=True) if name in wanted)
    limits.check(size, limits.FILE_BYTES, "bytes once unpacked", file.name)
    for entry, name in zip(entries, names, strict=True):
        with _unpacking(file):
            data = _read_within(entry.open(), room, "bytes once unpacked", file.name) if name in wanted else b""
        room -= len(data)
        yield File(name, data)


def _short_names(paths: Sequence[str]) -> list[str]:
    """Return each file's own name, with its folder's name where two files share one."""
    parts = [PurePosixPath(path).parts or ("",) for path in paths]
    counts = Counter(part[-1] for part in parts)
    return [part[-1] if counts[part[-1]] == 1 else "/".join(part[-2:]) for part in parts]


def _worth_reading(names: Sequence[str], holder: str) -> set[str]:
    wanted = set(filter(is_data_name, names)) or {name for name in names if not _DOCUMENTATION.match(name)}
    if not wanted:
        raise NotDataError(f"{holder} holds no data file.")
    limits.check(len(wanted), limits.FILES, "files", holder)
    return wanted


def _read_within(stream: io.BufferedIOBase, room: int, unit: str, name: str) -> bytes:
    buffer = io.BytesIO()
    for chunk in iter(lambda: stream.read(2**22), b""):
        buffer.write(chunk)
        limits.check(limits.FILE_BYTES - room + buffer.tell(), limits.FILE_BYTES, unit, name)
    return buffer.getvalue()


def _is_hidden(name: str) -> bool:
    return name != ".." and name.startswith((".", "~$", "__MACOSX"))


def is_data_name(name: str) -> bool:
    own = name.rpartition("/")[2]
    return bool(_DATA_NAME.fullmatch(own)) and not _DOCUMENTATION.match(own)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{path} cannot be read: {(error.strerror or str(error)).lower()}.") from None


@contextmanager
def _unpacking(file: File) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except DAMAGE as error:
        cause = "it needs a password" if "password" in str(error) else f"it is damaged or cut short ({error})"
        raise InputError(f"{file.name} cannot be unpacked: {cause}.") from None
