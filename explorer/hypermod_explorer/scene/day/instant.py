"""Works out how a log looks at one moment, for figures and films. assets/contacts/instant.js does so on screen."""

from dataclasses import dataclass

import numpy as np

from hypermod.data.edges import Edges
from hypermod.support.arrays import Flags, Floats
from hypermod_explorer.scene.day.day import DayView
from hypermod_explorer.scene.drawing.colours import ALONE
from hypermod_explorer.theme import THEME


@dataclass(frozen=True)
class Instant:
    groups: Edges
    strengths: Floats  # how strongly each group is drawn, from 0 to 1
    colours: list[str | None]  # None for a group whose members are known to differ
    shades: Floats  # how strongly each person is drawn, from 0 to 1
    words: str


def instant_at(view: DayView, time: float) -> Instant:
    rules = THEME.day
    log = view.day.log
    ids = view.day.scene.setting["ids"]
    fade = min(rules.fade * view.speed, log.longest_fade)
    lit = log.meetings.touching(time - fade, time)
    groups = lit.members
    strengths = np.minimum(1, 1 - (time - lit.ends) / fade)
    is_selected = np.isin(ids, view.selection)
    if is_selected.any():
        strengths *= np.where(_any_member(groups, is_selected), 1, rules.unselected)

    is_present = log.present(time, len(ids))
    shades = np.where(is_present, rules.idle, rules.absent)
    np.maximum.at(shades, groups.pins, strengths[groups.owners()])

    colouring = view.colouring
    is_across = colouring.is_across(groups)
    codes = np.array(colouring.label["of"])
    has_unknown = _any_member(groups, ~np.array(colouring.known)[codes])
    own_colours = np.where(has_unknown, ALONE, np.array(colouring.label["colours"])[codes[groups.firsts()]])
    colours = [None if across else colour for across, colour in zip(is_across, own_colours.tolist(), strict=True)]

    is_meeting = lit.ends > time
    words = (
        f"Groups meeting: {is_meeting.sum():,}. Mixed by {colouring.kind}: {(is_across & is_meeting).sum():,}. "
        f"People absent: {(~is_present).sum():,}."
    )
    return Instant(groups, strengths, colours, shades, words)


def _any_member(groups: Edges, flags: Flags) -> Flags:
    """Return whether each group has a flagged member."""
    return np.bincount(groups.owners(), flags[groups.pins], len(groups)) > 0
