"""The colours of a day: by a label, by community, or by the communities of the time around one moment."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hypermod.data.edges import Edges
from hypermod.hypergraph import UNKNOWN
from hypermod.support.arrays import Flags, Ints
from hypermod.support.progress import Progress
from hypermod.support.text import shortened
from hypermod_explorer.model.analysis import Analysis, analyse
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.contacts import column_of, names_by_person
from hypermod_explorer.scene.drawing.colours import ALONE, community_colour
from hypermod_explorer.scene.names import CommunityName
from hypermod_explorer.scene.scene import in_colours_beside, label_of
from hypermod_explorer.scene.steps.captions import groups_of

_AROUND = 1800  # seconds on either side of the moment
_LEAST_STEPS = 3  # time steps on either side, for logs with long steps
_NO_COMMUNITY = "none"


@dataclass(frozen=True)
class Colouring:
    title: str
    kind: str  # completes "mixed by …"
    label: dict[str, Any]  # in the form of a scene's labels
    known: list[bool]  # for each value of the label, False if it stands for "unknown" or "no community"
    communities: bool = False
    has_window: bool = False  # whether the communities were found in a window around one moment

    def is_across(self, groups: Edges) -> Flags:
        """Return whether each group has two members whose values are known and differ. Member -1 is unknown."""
        codes = self._known_codes()[groups.pins]
        firsts = groups.starts[:-1]
        lowest = np.minimum.reduceat(np.where(codes < 0, len(self.known), codes), firsts)
        is_across: Flags = np.maximum.reduceat(codes, firsts) > lowest
        return is_across

    def _known_codes(self) -> Ints:
        """Return each person's value as a number, or -1 if it is unknown. An extra -1 at the end serves member -1."""
        codes = np.array(self.label["of"])
        return np.append(np.where(np.array(self.known)[codes], codes, -1), -1)


def colouring_of(
    analysis: Analysis,
    view_state: ViewState,
    setting: dict[str, Any],
    step: float,
    renames: Renames,
    progress: Progress,
) -> Colouring:
    column = column_of(analysis.dataset, view_state)
    if column is not None:
        label = in_colours_beside(analysis, label_of(analysis.dataset.hypergraph, column, setting["ids"]))
        known = [value.lower() != UNKNOWN for value in label["values"]]
        return Colouring(f"By {shortened(column, 30)}", shortened(column, 30), label, known)
    title = "Communities"
    if view_state.around:
        analysis = analyse(analysis.dataset, settings_around(analysis, view_state.around, step), progress)
        title = f"Communities from {_window_text(analysis.settings)}"
    label = _community_label(names_by_person(analysis, view_state.label, renames), setting["ids"])
    known = [True] * (len(label["values"]) - 1) + [False]
    title = f"{title}, in {groups_of(analysis.settings.k)}"
    return Colouring(title, "community", label, known, communities=True, has_window=bool(view_state.around))


def settings_around(analysis: Analysis, moment: str, step: float) -> Settings:
    """Return the settings for a window around a moment. All components are shown, since it seldom connects everyone."""
    assert analysis.sliced.times is not None
    clock = analysis.sliced.about.clock
    time = clock.read(moment, float(analysis.sliced.times.min()))[0] // 60 * 60
    reach = max(_AROUND, _LEAST_STEPS * step)
    start, end = map(clock.write, (time - reach, time + reach))
    return replace(analysis.settings, start=start, end=end, inside=(), component=ALL, scale=1)


def _window_text(settings: Settings) -> str:
    day = settings.start.rpartition(" ")[0]
    return f"{settings.start} to {settings.end.removeprefix(f'{day} ')}"


def _community_label(names: dict[str, CommunityName], ids: list[str]) -> dict[str, Any]:
    """Return the communities as a label, with Explore's names and colours. The last value means no community."""
    sizes = Counter(names.values())
    codes = {name: code for code, name in enumerate(sorted(sizes))}
    return {
        "name": "community",
        "values": [*(name.text for name in codes), _NO_COMMUNITY],
        "meanings": [""] * len(codes) + ["in none of these groups"],
        "colours": [*(community_colour(name.number) if sizes[name] > 1 else ALONE for name in codes), ALONE],
        "of": [codes[names[node]] if node in names else len(codes) for node in ids],
    }
