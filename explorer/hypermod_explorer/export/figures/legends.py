"""The entries of a drawing's legend. assets/theatre/legend.js lists the same ones on the screen."""

from collections.abc import Sequence

from hypermod_explorer.export.figures.sheet import Legend
from hypermod_explorer.reports.pooling import shown_of
from hypermod_explorer.scene.steps.frame_style import FrameStyle, LegendEntry
from hypermod_explorer.theme import THEME

_RING_KEY = "◯ moved"


def legend_of(style: FrameStyle) -> Legend:
    """Return each community or label with its size. Where there are very many, the smallest are summed up."""
    entries = list(style.entries.values())
    singles = [entry for entry in entries if not style.is_label and entry.size == 1]
    others = [entry for entry in entries if style.is_label or entry.size > 1]
    by_size = sorted(range(len(others)), key=lambda place: -others[place].size)
    count = shown_of(len(others))
    legend = [_with_size(others[place]) for place in sorted(by_size[:count])]
    if count < len(others):
        pooled = [others[place] for place in by_size[count:]]
        legend.append((_pool_words(pooled, "labels" if style.is_label else "communities"), None))
    if singles:
        legend.append((f"{len(singles):,} alone", THEME.neutral.alone))
    return legend


def keyed_legend(style: FrameStyle) -> Legend:
    """Return the legend's entries, and after them a key for the rings if those who moved are ringed."""
    return [*legend_of(style), *ring_key(style)]


def ring_key(style: FrameStyle) -> Legend:
    rings_movers = bool(style.ringed) and len(style.selected) != 1  # one selected person takes the ring
    return [(_RING_KEY, None)] if rings_movers else []


def _with_size(entry: LegendEntry) -> tuple[str, str | None]:
    return f"{entry.short} ({entry.size:,})" if entry.short else f"{entry.size:,}", entry.colour


def _pool_words(pooled: Sequence[LegendEntry], kind: str) -> str:
    sizes = [entry.size for entry in pooled]
    span = " to ".join(f"{size:,}" for size in sorted({min(sizes), max(sizes)}))
    return f"Not listed: {len(pooled):,} {kind} of size {span}, with {sum(sizes):,} people in all"
