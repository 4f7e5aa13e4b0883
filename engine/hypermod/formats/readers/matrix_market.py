"""Reads Matrix Market, through SciPy."""

import io
import re

from hypermod.data import limits
from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import Alternative, ReadLog
from hypermod.formats.readers.matrices import read_array

_BANNER = re.compile(r"\s*%+ ?MatrixMarket\s+", re.IGNORECASE)  # some collections write it with one %
_NOT_NUMERIC = re.compile(r"[^-+.\deE \t\n]", re.ASCII)


def is_matrix_market(content: FileContent) -> bool:
    return bool(_BANNER.match(content.opening))


def read_matrix_market(content: FileContent, log: ReadLog) -> Meetings:
    from scipy.io import mminfo, mmread
    from scipy.sparse import coo_array

    name = content.name
    data = _regular(name, content.text())
    try:
        height, width, entries, _, field, symmetry = mminfo(io.BytesIO(data))
        limits.check(max(height, width, entries), limits.ROWS, "rows", name)
        if field == "complex" or not height * width or (symmetry != "general" and height != width):
            raise ValueError("its header describes no matrix of real numbers")
        matrix = coo_array(mmread(io.BytesIO(data)))
    except InputError:
        raise
    except (ValueError, OverflowError, RuntimeError) as error:
        raise InputError(f"{name} is not valid Matrix Market: {str(error).rstrip('.'):.200}.") from None
    wanted = log.options.format
    adjacency = wanted == "adjacency" or (height == width and wanted != "incidence" and not log.options.people)
    log.notes.append(f"{name} is a Matrix Market matrix of {height:,} by {width:,}.")
    if adjacency and wanted != "adjacency" and (matrix != matrix.T).nnz:
        advice = log.offer(
            Alternative("People against people", {"format": "adjacency"}),
            Alternative("People against groups", {"format": "incidence"}),
        )
        log.warnings.append(f"{name} is square but not symmetric. It was read as people against people. {advice}")
    return read_array(name, matrix, 1, adjacency, log)


def _regular(name: str, text: str) -> bytes:
    """Rewrite the file as SciPy needs it, with a standard banner and then only numbers."""
    banner = _BANNER.match(text)
    if not banner:
        raise InputError(f"{name} is not Matrix Market: it does not begin with %%MatrixMarket.")
    kind, _, body = text[banner.end() :].partition("\n")
    body = re.sub(r"(?m)^[ \t]*[%#].*", "", body)
    odd = _NOT_NUMERIC.search(body)
    if odd:
        line = body.count("\n", 0, odd.start()) + 2
        raise InputError(f"{name}, line {line}: expected only numbers, but found {odd[0]!r}.")
    return f"%%MatrixMarket {kind.lower()}\n{body}\n".encode()
