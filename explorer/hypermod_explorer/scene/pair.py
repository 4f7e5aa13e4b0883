"""Two results drawn on the same positions. The screen and the figures both take their drawings from here."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hypermod import Hypergraph
from hypermod.data.edges import Edges
from hypermod.layout.positions import DefaultPositions, shared_positions
from hypermod.support.arrays import Ints
from hypermod.support.progress import Progress
from hypermod.support.text import natural_key
from hypermod_explorer.model.analysis import DRAWN_UP_TO, Analysis, default_positions_of
from hypermod_explorer.model.letters import letter_order
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.drawing.links import links_of
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.scene.scene import LINES_UP_TO, Scene, scene_of_people
from hypermod_explorer.scene.steps.frame_style import FrameStyle, LegendEntry

ABSENT = -1  # the group of the people who are only in the other result


@dataclass(frozen=True)
class Side:
    """One of the two results, with what it is called and the names of each component's communities."""

    analysis: Analysis
    title: str
    subtitle: str
    names: Sequence[Sequence[CommunityName]]

    @property
    def communities(self) -> list[tuple[CommunityName, Sequence[str]]]:
        """Return each community's name and members, one component after another."""
        results = zip(self.names, self.analysis.results, strict=True)
        return [pair for names, result in results for pair in zip(names, result.communities, strict=True)]


@dataclass(frozen=True, eq=False)
class PairPanel:
    title: str
    subtitle: str
    scene: Scene  # everyone of both results, with the links of this one
    groups: Ints
    entries: dict[int, LegendEntry]  # by group, in the order of their letters, and without ABSENT

    @property
    def absent(self) -> int:
        return int((self.groups == ABSENT).sum())

    def style(self, selection: Collection[str], ringed: list[int], absent_colour: str) -> FrameStyle:
        entries = self.entries | {ABSENT: LegendEntry("", absent_colour, self.absent, "", ())}
        is_selected = np.isin(self.scene.setting["ids"], list(selection))
        return FrameStyle(
            groups=self.groups,
            entries=entries,
            fills=[entries[group].colour for group in self.groups.tolist()],
            lit=is_selected | (not is_selected.any()),
            selected=np.flatnonzero(is_selected).tolist(),
            ringed=[node for node in ringed if self.groups[node] != ABSENT],
        )


@dataclass(frozen=True, eq=False)
class PairScene:
    pinned: PairPanel | None
    shown: PairPanel
    ringed: list[int]  # the people who changed company

    @property
    def has_every_link(self) -> bool:
        return all(panel.scene.setting["links"] for panel in (self.pinned, self.shown) if panel)

    @property
    def content(self) -> dict[str, Any]:
        """Return the scene for assets/reports/pair-drawings.js."""
        return {
            "people": self.shown.scene.setting | {"links": None},
            "panels": [panel and _panel_content(panel) for panel in (self.pinned, self.shown)],
            "ringed": self.ringed,
        }


def pair_scene(pinned: Side | None, shown: Side, changed: Collection[str], progress: Progress) -> PairScene | None:
    """Return the drawings of both results, or None if they have too many people to draw."""
    analyses = [side.analysis for side in (pinned, shown) if side]
    everyone = {node for analysis in analyses for result in analysis.results for node in result.component.nodes}
    most_people, _ = DRAWN_UP_TO
    positions = _positions(analyses, progress) if len(everyone) <= most_people else None
    if not positions:
        return None
    ids = sorted(everyone, key=natural_key)
    people = scene_of_people(ids, np.array([positions[node] for node in ids]), shown.analysis.dataset.hypergraph)
    index = {node: row for row, node in enumerate(ids)}
    ringed = sorted(index[node] for node in changed)
    return PairScene(_panel(pinned, people, index) if pinned else None, _panel(shown, people, index), ringed)


def _positions(analyses: Sequence[Analysis], progress: Progress) -> DefaultPositions | None:
    """Return the data set's usual positions, or if it has none, a layout of the groups of both results."""
    usual = default_positions_of(analyses[-1].dataset, progress)
    if usual:
        return usual
    groups = [group for analysis in analyses for result in analysis.results for group in result.component.groups()]
    return shared_positions(Hypergraph(groups), 0, progress)


def _panel(side: Side, people: Scene, index: dict[str, int]) -> PairPanel:
    parts = [result.component for result in side.analysis.results]
    edges = Edges.joined([part.members.mapped(np.array([index[node] for node in part.nodes])) for part in parts])
    links = links_of(edges, np.concatenate([part.weights for part in parts]), len(index))
    scene = people
    if len(links.first) <= LINES_UP_TO:
        scene = replace(people, links=links.ends, setting=people.setting | links.as_lines())
    groups = np.full(len(index), ABSENT)
    entries = {}
    for group, (name, members) in enumerate(sorted(side.communities, key=lambda one: letter_order(one[0].number))):
        groups[[index[node] for node in members]] = group
        colour = community_colour(name.number) if len(members) > 1 else ALONE
        forms = tuple(dict.fromkeys((name.letter, name.text)))
        entries[group] = LegendEntry(name.text, colour, len(members), name.short, forms)
    return PairPanel(side.title, side.subtitle, scene, groups, entries)


def _panel_content(panel: PairPanel) -> dict[str, Any]:
    return {
        "title": panel.title,
        "subtitle": panel.subtitle,
        "links": panel.scene.setting["links"],
        "linkNote": panel.scene.setting["linkNote"],
        "groups": panel.groups.tolist(),
        "entries": [{"key": key, **entry._asdict()} for key, entry in panel.entries.items()],
    }
