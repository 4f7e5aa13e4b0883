import gzip
import io
from itertools import combinations

import openpyxl
import pytest

from hypermod import InputError, read
from hypermod.data import limits
from tests.engine.formats.samples import CASES, tarred


@pytest.mark.parametrize(
    ("limit", "value", "data", "message"),
    [
        ("FILE_BYTES", 10**6, b"1,2\n" * 300_000, "limit of 1 MB"),
        ("FILE_BYTES", 10**6, gzip.compress(b"1,2\n" * 300_000), "limit of 1 MB once unpacked"),
        ("ROWS", 100, b"1,2\n" * 200, "limit of 100 rows"),
        ("CELLS", 100, b"1,2,3\n" * 40, "limit of 100 cells"),
        ("LINE_CHARACTERS", 100, b"1," * 200, "limit of 100 characters"),
        ("ROWS", 10**7, b"i,j,start,end\n1,2,0,90000000001\n1,3,0,1", "--bin-width"),
        ("JSON_DEPTH", 100, b"[" * 100_000, "limit of 100 levels"),
        ("JSON_DEPTH", 100, b"<gexf>" + b"<a>" * 200, "limit of 100 levels of XML"),
        ("XML_TAGS", 100, b"<gexf>" + b"<a/>" * 200, "limit of 100 XML tags"),
        ("LINE_CHARACTERS", 10**6, b"<gexf><a b='" + b"c" * 3 * 10**6, "in one XML tag"),
        ("NETWORK_BYTES", 10**6, b"<graphml>" + b" " * 10**6, "limit of 1 MB for a network file"),
        ("GML_BYTES", 10**6, b"graph [" + b" " * 10**6, "limit of 1 MB for GML"),
        ("FILE_BYTES", 10**6, tarred({"a.csv": "1,2\n" * 300_000}, "bz2"), "limit of 1 MB once unpacked"),
        ("FILES", 10, tarred({f"{n}.csv": "1,2" for n in range(11)}), "limit of 10 files"),
        ("ROWS", 10**7, b"*Vertices 99999999999\n", "limit of 10,000,000 rows"),
        ("ROWS", 10**7, b"%%MatrixMarket matrix array real general\n99999 99999\n1", "limit of 10,000,000 rows"),
        ("ROWS", 10, (CASES / "log.parquet").read_bytes(), "limit of 10 rows"),
        ("ROWS", 10, (CASES / "intervals.json").read_bytes(), "limit of 10 rows"),
        ("ROWS", 10, tarred({f"{n}.csv": "t,i,j\n" + "1,2,3\n" * 6 for n in range(2)}), "limit of 10 rows"),
    ],
    ids=range(19),
)
def test_limits_are_named(limit, value, data, message, write, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match=message):
        read(write(data))


def test_exploding_cliques_are_refused(write):
    rows = [(20, i, j) for i, j in combinations(range(90), 2) if i // 3 != j // 3]  # 3³⁰ maximal cliques
    with pytest.raises(InputError, match="time 20 are past the limit of 100,000 groups"):
        read(write([("t", "i", "j"), *rows]))


def test_a_sheet_with_one_far_cell_is_refused(write):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(buffer)
    with pytest.raises(InputError, match="cells in a sheet"):
        read(write(buffer.getvalue()))


def test_large_groups_load(write):
    assert read(write([range(5000), range(3)])).edge_counts == {3: 1, 5000: 1}
    assert read(write([("t", "i", "j"), *((0, *pair) for pair in combinations(range(400), 2))])).edge_counts == {400: 1}
    assert read(write([("t", "i", "j"), *((0, 0, leaf) for leaf in range(1, 50_000))])).edge_counts == {2: 49_999}
