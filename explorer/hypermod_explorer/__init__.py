"""The explorer and the command line. Only `explore` is a public Python interface."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hypermod_explorer.server.notebook import Explorer

__all__ = ["explore"]


def explore(data: Any = "simulated-school", *, height: int = 720, history: bool = True, **options: Any) -> "Explorer":
    """Show the explorer in a Jupyter cell.

    It is served on the kernel's loopback address, behind a token. A remote Jupyter needs jupyter-server-proxy.

    Parameters
    ----------
    data
        Anything that `hypermod.read` takes.
    height : int
        The height of the cell's output, in pixels.
    history : bool
        Whether to keep uploads, bookmarks, names and sandboxes on the kernel's machine, to offer after a restart.
    **options
        Reading options, which are passed to `hypermod.read`.

    Returns
    -------
    Explorer
        Its `url` opens it in a tab on the kernel's machine, and its `stop()` ends it.

    Raises
    ------
    hypermod.InputError
        If the data cannot be read, or has no groups.

    Examples
    --------
    >>> explorer = explore("example")
    >>> explorer.url.startswith("http://127.0.0.1:")
    True
    >>> explorer.stop()
    """
    from hypermod_explorer.server.notebook import explorer_of  # Panel takes a second to import

    return explorer_of(data, height, history, options)
