import socket
import ssl

import pytest
import requests

from hypermod import InputError
from hypermod.datasets import CATALOGUE, catalogue, download

UNTRUSTED = ssl.SSLCertVerificationError(1, "[SSL: CERTIFICATE_VERIFY_FAILED] certificate verify failed")


@pytest.fixture
def closed_port(monkeypatch):
    """The only source, with no proxy before it."""
    for name in ("https_proxy", "all_proxy", "no_proxy"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}"
        monkeypatch.setattr(catalogue, "SOURCES", [f"https://{address}/"])
        yield address


def failure():
    with pytest.raises(InputError) as caught:
        download.fetch(CATALOGUE["hospital"])
    return str(caught.value)


@pytest.mark.parametrize(
    ("error", "words"),
    [
        (requests.exceptions.SSLError(UNTRUSTED), "certificate could not be verified"),
        (requests.exceptions.SSLError("[SSL: WRONG_VERSION_NUMBER]"), "secure connection could not be set up"),
        (requests.exceptions.ReadTimeout("Read timed out."), "did not answer in time"),
        (requests.exceptions.TooManyRedirects(), "TooManyRedirects"),
    ],
)
def test_each_failure_is_named(closed_port, monkeypatch, error, words):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(requests, "get", fail)
    assert words in failure()
    assert "no connection" not in failure()


def test_a_dead_proxy_is_named_without_its_password(closed_port, monkeypatch):
    monkeypatch.setenv("https_proxy", f"http://me:secret@{closed_port}")
    assert "the proxy" in failure()
    assert "secret" not in failure()


def test_a_missing_certificate_bundle_is_not_blamed_on_the_cache(closed_port, monkeypatch, tmp_path):
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "gone.pem"))
    assert "gone.pem" in failure()
    assert "cannot be written" not in failure()
