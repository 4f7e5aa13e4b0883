"""A slide's picture in words, for those who cannot see it."""

from hypermod.support.text import counted
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.steps.frame_style import FrameStyle
from hypermod_explorer.theme import THEME

_MOST_LISTED = THEME.legend.entries


def description_of(slide: Slide) -> str:
    if slide.report:
        return f"{slide.report.headline} {slide.report.text}".strip()
    if slide.day:
        return (
            f"{slide.title}. The people are drawn with the groups that meet at one time, above the meetings over time."
        )
    communities, *labels = slide.styles()
    if slide.options.panels == "labels":
        return f"A drawing of {counted(len(communities.groups), 'person')} by {slide.column}: {_sizes(labels[0])}."
    found = counted(len(communities.entries), "community")
    is_overview = "overview" in slide.scene.setting
    picture = "An overview, arranged by community," if is_overview else "A drawing"
    sentences = [f"{picture} of {counted(len(communities.groups), 'person')} in {found}: {_sizes(communities)}."]
    beside = "what the largest are made of" if is_overview else "the same people"
    for style in labels if slide.options.panels == "both" else ():
        sentences.append(f"Beside it, {beside} by {slide.column}: {_sizes(style)}.")
    if communities.selected:
        sentences.append(f"The selection of {counted(len(communities.selected), 'person')} stands out.")
    return " ".join([*sentences, slide.scene.frames[slide.frame].caption])


def _sizes(style: FrameStyle) -> str:
    entries = sorted(style.entries.values(), key=lambda entry: -entry.size)
    words = [f"{entry.name} ({entry.size:,})".strip() for entry in entries[:_MOST_LISTED]]
    if len(entries) > _MOST_LISTED:
        words.append(f"and {len(entries) - _MOST_LISTED:,} more")
    return "; ".join(words)
