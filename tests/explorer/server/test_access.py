"""Who gets an answer. Every request goes to the test's own server on loopback, with the headers set by hand."""

import http.client
from contextlib import closing
from urllib.parse import urlsplit

import pytest

from hypermod import InputError
from hypermod_explorer import explore
from hypermod_explorer.server.access import Access
from tests.support import serving

ROUTES = [
    "",
    "alive",
    "assets/core/dom.js",
    "static/js/bokeh.min.js",
    "static/extensions/panel/panel.min.js",
    "favicon.ico",
    "metadata",
]
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def answer(url, **headers):
    address = urlsplit(url)
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    with closing(http.client.HTTPConnection(address.netloc, timeout=60)) as connection:
        target = f"{address.path}?{address.query}".rstrip("?")
        connection.request("GET", target, headers=headers | (UPGRADE if url.endswith("/ws") else {}))
        response = connection.getresponse()
        response.body = response.read()
        return response


def status(url, **headers):
    return answer(url, **headers).status


@pytest.fixture(scope="module")
def plain():
    with serving("example") as process:
        yield process.url


@pytest.fixture(scope="module")
def proxied():
    with serving("example", "--allow-host", "Lab.test") as process:
        yield process.url


@pytest.mark.parametrize("name", ["other.test", "localhost.other.test", "127.0.0.1.other.test", "0.0.0.0"])
def test_a_foreign_host_gets_nothing(plain, name):
    host = f"{name}:{urlsplit(plain).port}"
    for route in [*ROUTES, "ws", "autoload.js", "no-such-route"]:
        assert status(plain + route, Host=host) == 403, route
        assert status(plain + route, Host=host, Origin=f"http://{host}") == 403, route


@pytest.mark.parametrize("host", ["localhost:9", "127.0.0.1:9", "[::1]:9", "LOCALHOST"])
def test_an_ssh_forward_to_any_port_works(plain, host):
    assert urlsplit(plain).path == "/"
    assert {status(plain + route, Host=host) for route in ROUTES} == {200, 204}
    assert status(plain + "ws", Host=host, Origin=f"http://{host}") == 101


@pytest.mark.parametrize(
    "origin", ["http://other.test", "http://other.test:{}", "http://localhost:9", "null", "http://["]
)
def test_a_foreign_page_gets_no_socket(plain, origin):
    assert status(plain + "ws", Origin=origin.format(urlsplit(plain).port)) == 403


def test_the_page_repeats_no_cookie_or_header(plain):
    from bokeh.util.token import get_token_payload

    page = answer(plain, Cookie="login=secret", Authorization="token secret").body.decode()
    token = page.split('"token":"')[1].split('"')[0]
    assert "secret" not in str(get_token_payload(token))


def test_an_allowed_host_needs_the_token(proxied):
    root = f"http://{urlsplit(proxied).netloc}/"
    for route in [*ROUTES, "ws"]:
        assert status(proxied + route, Host="lab.test", Origin="https://lab.test") in (200, 204, 101), route
        assert status(proxied + route, Host="other.test") == 403, route
        assert status(root + route, Host="lab.test") == status(root + route) == 403, route
        assert status(f"{proxied[:-2]}/{route}") == 403, route


def test_a_proxy_may_keep_its_prefix_or_rewrite_the_host(proxied):
    address = urlsplit(proxied)
    assert status(f"http://{address.netloc}/tools/hypermod{address.path}alive", Host="lab.test:8443") == 204
    assert status(proxied + "ws", Origin="https://lab.test") == 101
    assert status(proxied + "ws", Origin="https://other.test") == 403


def test_a_missing_last_slash_is_added_without_losing_the_prefix(proxied):
    location = answer(proxied.rstrip("/") + "?k=3").getheader("Location")
    assert location == urlsplit(proxied).path.lstrip("/") + "?k=3"


def test_a_notebook_takes_a_foreign_host_only_from_its_proxy_and_with_the_token():
    explorer = explore("example")
    root = f"http://{urlsplit(explorer.url).netloc}/"
    via_proxy = {"Host": "hub.test", "X-ProxyContextPath": "/user/me/proxy/1"}
    try:
        assert (status(explorer.url + "?k=3"), status(root), status(root, **via_proxy)) == (200, 403, 403)
        assert status(explorer.url, Host="hub.test") == 403
        assert status(explorer.url, **via_proxy) == 200
        assert status(explorer.url + "ws", Host="hub.test", Origin="https://hub.test") == 101
    finally:
        explorer.stop()


@pytest.mark.parametrize("given", ["lab.test", "LAB.test:8443", "https://lab.test/tools/hypermod/", "lab.test/tools"])
def test_a_host_may_be_given_as_an_address(given):
    assert Access.with_token([given]).hosts == {"lab.test"}


@pytest.mark.parametrize("given", ["", "*", "*.test", "/tools", "a b", "lab.test:port"])
def test_what_is_no_host_is_refused(given):
    with pytest.raises(InputError, match="--allow-host"):
        Access.with_token([given])
