import hashlib
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from hypermod import InputError, detect, read
from hypermod.datasets import CATALOGUE, catalogue, download, simulated
from tests.support import largest, real

BODY = b"20 1 2\n" * 30_000
ENTRY = catalogue.DatasetEntry("Tiny", "", files={"tiny.dat": hashlib.sha256(BODY).hexdigest()})


class Source(BaseHTTPRequestHandler):
    def do_GET(self):
        kind = self.path.split("/")[1]
        self.server.asked.append(kind)
        self.send_response(404 if kind == "missing" else 200)
        self.send_header("Content-Length", str(len(BODY)))
        self.end_headers()
        self.wfile.write({"cut": BODY[:100], "wrong": BODY[::-1]}.get(kind, BODY))

    def log_message(self, *_):
        pass


@pytest.fixture
def sources(monkeypatch):
    """Points the catalogue at a loopback server that behaves as named, and returns what it is asked."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Source) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()

        def use(*kinds):
            monkeypatch.setattr(
                catalogue, "SOURCES", [f"http://127.0.0.1:{server.server_port}/{kind}/" for kind in kinds]
            )
            return server.asked

        yield use
        server.shutdown()


@pytest.mark.parametrize("fault", ["cut", "wrong", "missing"])
def test_the_mirror_stands_in_and_the_cache_is_used(fault, sources):
    asked, shares = sources(fault, "good"), []
    for _ in range(2):
        (path,) = download.fetch(ENTRY, lambda _, share: shares.append(share))
    assert (asked, path.read_bytes(), list(path.parent.iterdir())) == ([fault, "good"], BODY, [path])
    assert any(share and 0 < share < 1 for share in shares)


@pytest.mark.parametrize(("fault", "message"), [("cut", "connection was cut"), ("wrong", "wrong checksum")])
def test_a_failure_leaves_nothing(fault, message, sources):
    sources(fault)
    with pytest.raises(InputError, match=message):
        download.fetch(ENTRY)
    assert not list(download.cache_folder().iterdir())


def test_a_damaged_cache_is_fetched_again(sources):
    sources("good")
    download.fetch(ENTRY)[0].write_bytes(b"oops")
    assert download.fetch(ENTRY)[0].read_bytes() == BODY


def test_offline_it_says_which_file_to_put_where(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setattr(catalogue, "SOURCES", [f"http://127.0.0.1:{closed.getsockname()[1]}/"])
        with pytest.raises(InputError, match=r"no connection.*primaryschool_metadata.txt in .*cache.*HYPERMOD_DATA"):
            read("primary-school")


@pytest.mark.parametrize(
    ("name", "column", "value", "count"),
    [
        ("primary-school", "year", "Year 1", 48),
        ("high-school", "subject", "engineering", 34),
        ("high-school-2011", "class", "teacher", 8),
        ("hospital", "role", "PAT", 29),
        ("workplace", "department", "DSE", 34),
    ],
)
def test_the_catalogue_from_a_local_folder(name, column, value, count, monkeypatch):
    monkeypatch.setenv("HYPERMOD_DATA", str(real("sociopatterns")))
    data = read(name)
    assert data.label_counts(column)[value] == count
    assert CATALOGUE[name].licence in data.about.credit


def test_the_simulated_school():
    school = read("simulated-school")
    assert (school.about.format, list(school.edge_counts)) == ("contacts", [2, 3, 4, 5])
    assert len(school.uniform(5).components()) > 2
    assert all("imulated" in text for text in (school.about.title, school.about.description, school.about.credit))
    assert detect(largest(school, 3)).agreement["year"]["ami"] > 0.8
    assert simulated.contact_log(1) == simulated.contact_log(1) != simulated.contact_log(2)
