"""Finds the encoding of a text file."""

import codecs
import re

from hypermod.data import limits
from hypermod.errors import InputError
from hypermod.formats.files import File
from hypermod.formats.log import NotDataError, ReadLog

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp932", "gbk", "cp949"]
_NOT_WESTERN = re.compile(r"[^\x00-\x7f]{4}|[^\x00-\x7fÀ-ÖØ-öø-ÿŠšŒœŽžŸ\xa0‘’“”–—…€°ºª«»·]")
_LETTER_BEYOND_ASCII = re.compile(r"[^\x00-\x7f\ufffd]")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_BINARY_KINDS = {
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"%PDF": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an old Office file, to be saved as .xlsx or CSV",
    b"PK": "an office document, to be saved as .xlsx or CSV",
    b"\x89HDF": "HDF5",
    b"\x93NUMPY": "a NumPy array, which hypermod.read takes once it is loaded",
    b"\x80": "a Python pickle, which is never opened because it can run code",
    b"MATLAB": "a MATLAB file",
    b"RDX": "R data",
    b"SQLite": "a database",
    b"7z\xbc": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
}
_OPENING_BYTES = 2**16


def opening_text(data: bytes) -> str:
    """Decode the start of a file well enough to tell its format."""
    return (
        data[:_OPENING_BYTES]
        .decode(_marked_encoding(data) or "utf-8", "replace")
        .lstrip("\ufeff")
        .replace("\r\n", "\n")
        .replace("\r", "\n")
    )


def utf8_lines(file: File, log: ReadLog) -> bytes:
    """Return the text as UTF-8, with plain line ends and without the marks that editors leave."""
    encoding = encoding_of(file, log)
    data = file.data if encoding in ("utf-8", "utf-8-sig") else file.data.decode(encoding).encode(errors="replace")
    for mark, plain in ((codecs.BOM_UTF8, b""), (b"\x1a", b""), (b"\r\n", b"\n"), (b"\r", b"\n")):
        if mark[:1] in data:
            data = data.replace(mark, plain)
    limits.check(data.count(b"\n"), limits.ROWS, "rows", file.name)
    return data


def text_of(file: File, log: ReadLog) -> str:
    """Return the whole text, for the formats that are parsed in one piece."""
    log.progress(f"Reading {file.name}", None)
    limits.check(len(file.data), limits.NETWORK_BYTES, "bytes for a network file", file.name)
    return utf8_lines(file, log).decode()


def encoding_of(file: File, log: ReadLog) -> str:
    """Return an encoding in which the whole file decodes. A guessed code page comes with a warning."""
    declared = _marked_encoding(file.data)
    encoding = declared or log.options.encoding or "utf-8"
    if _BINARY.search(file.data[:8192].decode(encoding, "ignore")):
        kind = next((kind for start, kind in _BINARY_KINDS.items() if file.data.startswith(start)), None)
        seems = f": it seems to be {kind}" if kind else ""
        raise NotDataError(f"{file.name} is not text{seems}. hypermod reads text, .xlsx and Parquet, plain or packed.")
    try:
        if encoding != "utf-8" or not file.data.isascii():
            file.data.decode(encoding)
    except UnicodeError as error:
        if declared or log.options.encoding:
            raise InputError(f"{file.name} is not valid {encoding}: {error}.") from None
        text = file.data.decode("utf-8", "replace")
        if len(_LETTER_BEYOND_ASCII.findall(text)) > text.count("\ufffd"):
            line = text.count("\n", 0, text.index("\ufffd")) + 1
            content = text.split("\n")[line - 1][:80]
            raise InputError(f"{file.name}, line {line}: not UTF-8, unlike the rest of the file: {content!r}") from None
        return _code_page(file, log)
    return encoding


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _MARKS if data.startswith(mark)), None) or _bare_utf16(data)


def _bare_utf16(data: bytes) -> str | None:
    even = data[0:400:2]
    odd = data[1:400:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 10:
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 10 else None


def _code_page(file: File, log: ReadLog) -> str:
    from charset_normalizer import from_bytes

    words = re.findall(rb"[A-Za-z]{0,20}[\x80-\xff][\x80-\xffA-Za-z]{0,40}", file.data[:5_000_000]) or [b""]
    sample = b" ".join(dict.fromkeys(words))
    # A few accents are too little for statistics, so the commonest page wins wherever it gives real letters.
    if not _NOT_WESTERN.search(sample.decode("cp1252", "replace")):
        encoding = "cp1252"
    else:
        match = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
        encoding = match.encoding if match else "cp1252"
    try:
        file.data.decode(encoding)
    except UnicodeError:
        raise InputError(f"{file.name} is not UTF-8, and its encoding is unclear. Name it with --encoding.") from None
    log.warnings.append(
        f"{file.name} is not UTF-8. It was read as {encoding}, which gives {words[0].decode(encoding, 'replace')!r}; "
        "if that is wrong, name the encoding with --encoding."
    )
    return encoding
