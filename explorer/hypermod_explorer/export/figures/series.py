"""The figures that are a series of panels: the steps of a run, and the result at each group size."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hypermod.support.text import listed
from hypermod_explorer.export.figures.legends import ring_key
from hypermod_explorer.export.figures.panel import Panel, agreement_words, heading_of, panels_of
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.slides.slide import Slide
from hypermod_explorer.scene.scene import Scene
from hypermod_explorer.scene.steps.captions import TITLES
from hypermod_explorer.scene.subject import method_sentences, slice_name

_MOST_STEPS = 6
_WHO_IS_DRAWN = "Each panel has the largest component of the groups of k people, unless its heading counts several."


def step_panels(slide: Slide) -> list[Panel]:
    """Return a panel for each of the run's main steps."""
    panels = []
    for index in _main_steps(slide.scene):
        frame = slide.scene.frames[index]
        at_step = replace(slide, frame=index)
        style = at_step.styles()[0]
        if not style.selected:
            style = replace(style, lit=np.ones_like(style.lit))
        _, score = heading_of(at_step, style, frame.q)
        panels.append(Panel(at_step, style, TITLES[frame.phase], score, ring_key(style), caption=frame.caption))
    return panels


def _main_steps(scene: Scene) -> list[int]:
    """Return the start, the last frame that changes something, and those between that gain most."""
    frames = scene.frames
    changes = [index for index, frame in enumerate(frames) if frame.nodes]
    gains = {index: (frames[index].q or 0) - (frames[index - 1].q or 0) for index in changes[1:-1]}
    return sorted({0, changes[-1], *sorted(gains, key=lambda index: -gains[index])[: _MOST_STEPS - 2]})


def size_panels(request: ExportRequest) -> tuple[Slide, list[Panel]]:
    """Return a slide that has the whole figure's subject and remarks, and a panel for each group size.

    With both kinds of panel, the labels are drawn once, last, for the size that has the most people.
    """
    views = request.views_by_size()
    slides = [_without_ids(request.slide(view)) for view in views]
    panels = []
    for view, slide in zip(views, slides, strict=True):
        panel = panels_of(slide)[0]
        caption = f"{len(panel.style.groups):,} of {len(view.analysis.sliced.nodes):,} people"
        if len(panel.style.entries) > 1 and agreement_words(slide):
            caption += f", {agreement_words(slide)} with {slide.column}"
        score = f"{panel.heading}, {panel.score}" if panel.score else panel.heading
        panels.append(replace(panel, heading=f"k = {view.analysis.settings.k}", score=score, caption=caption))
    if request.options.panels == "both" and slides[0].label_shown:
        fullest = int(np.argmax([len(panel.style.groups) for panel in panels]))
        caption = f"People and links as for k = {views[fullest].analysis.settings.k}"
        panels.append(replace(panels_of(slides[fullest])[-1], score="", caption=caption))
    analysis = views[0].analysis
    larger_sizes = list(analysis.sliced.edge_counts)[len(views) :]
    remarks = (_WHO_IS_DRAWN, *_larger_sizes(larger_sizes), *method_sentences(analysis.results[0]))
    return replace(slides[0], subject=slice_name(analysis, views[0].renames), remarks=remarks), panels


def _without_ids(slide: Slide) -> Slide:
    """Return the slide without people's ids, which would otherwise appear only in the panels with few people."""
    scene = slide.scene
    return replace(slide, scene=replace(scene, setting=scene.setting | {"written": []}))


def _larger_sizes(sizes: Sequence[int]) -> list[str]:
    return [f"Groups of size {listed(sizes)} have no panel."] if sizes else []
