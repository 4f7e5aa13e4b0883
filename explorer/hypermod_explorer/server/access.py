"""Deciding which requests get an answer, by their Host, their Origin and the token in their path."""

import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from tornado.httputil import HTTPServerRequest
from tornado.routing import Router
from tornado.web import Application, RequestHandler

from hypermod import InputError

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_JUPYTER_PROXY_HEADER = "X-ProxyContextPath"


class Authority(NamedTuple):
    """The host and port of an address."""

    host: str
    port: int | None = None


def _authority_of(address: str) -> Authority:
    """Return the host and port of a URL or a Host header. The host is empty if the text cannot be parsed."""
    try:
        parts = urlsplit(address if "://" in address else f"//{address}")
        return Authority(parts.hostname or "", parts.port)
    except ValueError:
        return Authority("")


@dataclass
class Access:
    """The host names that the server answers to, and the token that it asks for.

    The token is a segment of the path, so every relative address carries it. A cookie would show it to other ports.
    """

    hosts: set[str] = field(default_factory=set)  # allowed in addition to the loopback names
    token: str = ""
    in_notebook: bool = False

    @classmethod
    def with_token(cls, addresses: Iterable[str] = (), in_notebook: bool = False) -> "Access":
        """Return access that needs a new random token, and allows the hosts of these addresses."""
        hosts = set()
        for address in addresses:
            host = _authority_of(address).host
            if not re.fullmatch(r"[\w.:-]+", host):
                raise InputError(f"--allow-host takes a host's name, such as lab.example.org, and not {address!r}.")
            hosts.add(host)
        return cls(hosts, secrets.token_hex(16), in_notebook)

    @property
    def path(self) -> str:
        return f"/{self.token}/" if self.token else "/"

    def route_of(self, path: str) -> str | None:
        """Return the path after the token, or None if the token is missing. Anything before it is a proxy's prefix."""
        if not self.token:
            return path
        segments = path.split("/")
        for place, segment in enumerate(segments):
            if secrets.compare_digest(segment.encode(), self.token.encode()):
                return "/".join(["", *segments[place + 1 :]])
        return None

    def note_jupyter_proxy(self, request: HTTPServerRequest) -> None:
        """Allow the host of a request that came through Jupyter's proxy: a kernel cannot learn that name otherwise."""
        if self.in_notebook and _JUPYTER_PROXY_HEADER in request.headers:
            names = [request.host, *request.headers.get("X-Forwarded-Host", "").split(",")]
            hosts = {_authority_of(name.strip()).host for name in names}
            self.hosts |= hosts - {"", *_LOOPBACK_NAMES}

    def refusal(self, request: HTTPServerRequest) -> str | None:
        """Return why the request's Host or Origin is refused, or None if both are allowed."""
        target = _authority_of(request.headers.get("Host", ""))
        if target.host not in (*_LOOPBACK_NAMES, *self.hosts):
            return "hypermod answers only as localhost. To use a proxy, name it with --allow-host."
        if "Origin" not in request.headers:
            return None
        origin = _authority_of(request.headers["Origin"])
        is_own_page = origin.host in _LOOPBACK_NAMES and target.host in _LOOPBACK_NAMES and origin.port == target.port
        if is_own_page or origin.host in self.hosts:
            return None
        return "hypermod answers only its own page."


class Gate(Router):  # type: ignore[misc]
    """The router that checks every request before any route sees it.

    Tornado's own check is not enough: it passes any Origin that equals the Host, whatever that name is.
    """

    def __init__(self, application: Application, access: Access) -> None:
        self._application = application
        self._access = access

    def find_handler(self, request: HTTPServerRequest, **_: Any) -> Any:
        route = self._access.route_of(request.path)
        if route is None:
            return self._refuse(request, "This address lacks its token. Use the whole address that hypermod gave.")
        self._access.note_jupyter_proxy(request)
        refusal = self._access.refusal(request)
        if refusal:
            return self._refuse(request, refusal)
        if not route:
            return self._application.get_handler_delegate(request, _SlashAdder, path_args=[self._access.token])
        request.path = route
        request.uri = f"{route}?{request.query}" if request.query else route
        return self._application.find_handler(request)

    def _refuse(self, request: HTTPServerRequest, why: str) -> Any:
        return self._application.get_handler_delegate(request, _Refusal, {"why": why})


class _Refusal(RequestHandler):  # type: ignore[misc]
    def initialize(self, why: str) -> None:
        self._why = why

    def prepare(self) -> None:
        self.set_status(403)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(self._why)


class _SlashAdder(RequestHandler):  # type: ignore[misc]
    def get(self, token: str) -> None:
        """Redirect to the same path with a slash after the token. A relative address keeps a proxy's prefix."""
        query = self.request.query
        self.redirect(f"{token}/?{query}" if query else f"{token}/")
