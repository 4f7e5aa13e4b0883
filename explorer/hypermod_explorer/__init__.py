"""The explorer and the command line. Only `explore` and `plot` are public Python interfaces."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hypermod import Hypergraph, Result
    from hypermod_explorer.export.options import Links, Panels
    from hypermod_explorer.server.notebook import Explorer

__all__ = ["explore", "plot"]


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


def plot(
    result: "Result",
    label: str | None = None,
    *,
    data: "Hypergraph | None" = None,
    title: str | None = None,
    panels: "Panels" = "both",
    links: "Links | None" = None,
    width: float | str = 254,
) -> "Figure":
    """Draw a result's communities beside its labels, as the Export menu does, with no server.

    Parameters
    ----------
    result : Result
        What `hypermod.detect` returned.
    label : str, optional
        The label column to show. By default, it is the one that the result matches best.
    data : Hypergraph, optional
        The whole data set. With it, the figure has the data's name and credit and the explorer's positions and
        letters, and says how many people are not drawn. Without it, the result's component is laid out alone.
    title : str, optional
        The title, or "" for none.
    panels : {"both", "communities", "labels"}
        The drawings to show.
    links : {"lines", "density", "none"}, optional
        How to draw the links. By default they are lines, or a density where there are very many.
    width : float or {"one-column", "two-columns", "slide"}
        The width in millimetres. Type is at least 7 pt at that width.

    Returns
    -------
    matplotlib.figure.Figure
        It does not belong to pyplot. A notebook shows it, and its `savefig` writes it.

    Raises
    ------
    hypermod.InputError
        If there is no such label, an option is out of range, or `data` lacks some of the result's people.

    Examples
    --------
    >>> import hypermod
    >>> school = hypermod.read("simulated-school")
    >>> result = hypermod.detect(school.uniform(3).components()[0])
    >>> figure = plot(result, label="class", data=school, width="two-columns")
    >>> round(25.4 * figure.get_figwidth())
    178
    """
    from hypermod_explorer.export.figures.of_result import figure_of  # Matplotlib takes a moment to import
    from hypermod_explorer.export.options import FigureOptions, width_in_mm

    return figure_of(result, label, data, FigureOptions(title, panels, links, width_in_mm(width)))
