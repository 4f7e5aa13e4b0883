"""The explorer and the command line. Only `explore` is a public Python interface."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hypermod_explorer.server.notebook import Explorer

__all__ = ["explore"]


def explore(data: Any = "simulated-school", *, height: int = 720, **options: Any) -> "Explorer":
    """Show the explorer in a Jupyter cell. `data` and `options` are those of `hypermod.read`.

    It is served on the kernel's loopback address, behind a token. A remote Jupyter needs jupyter-server-proxy.

    >>> explorer = explore("example")
    >>> explorer.url.startswith("http://127.0.0.1:")
    True
    >>> explorer.stop()
    """
    from hypermod_explorer.server.notebook import explorer_of  # Panel takes a second to import

    return explorer_of(data, height, options)
