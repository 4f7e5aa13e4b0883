"""Writes the captions of a run: a plain sentence or two for each frame."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal, localcontext
from typing import NamedTuple

import numpy as np

from hypermod import Component, Phase, Result
from hypermod.component import ALL as ALL_SIZES
from hypermod.detection import objective_behind
from hypermod.partitions.pieces import communities_in_pieces
from hypermod.score import TOLERANCE
from hypermod.support.arrays import Ints, offsets_of
from hypermod.support.text import counted, listed
from hypermod_explorer.model.letters import letter
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.scene.steps.step_groups import GroupKind, StepGroup, blocked_despite_gain
from hypermod_explorer.theme import THEME

_ROUNDING_ERROR = 1e-9  # a Q this close to 0 is 0
_SMALLEST_SHOWN = 1e-4  # a smaller change in Q vanishes at four decimal places
NAMED_MOVERS = 4  # a caption counts more people than this, and does not name them
TITLES = {
    "start": "Start",
    "bisection": "Bisection",
    "local": "Local refinement",
    "global": "Global refinement",
    "merge": "Merging",
    "block": "Blocking",
    "summary": "More steps",
    "search": "Search",
    "result": "Result",
}
VERDICTS = {"trial": "Trial", "kept": "✓ Kept", "rejected": "✕ Rejected"}
SEARCH_ORIGINS = {
    "fit": "The partition to which the scale was fitted scores higher",
    "restart": "In so large a component, the search starts afresh",
    "fresh start": "A fresh start from the clique projection ends higher",
    "recombination": "Recombining two good partitions gives a better one",
    "single moves": "Moving people one by one still gains",
    "separation": "Parts of a community that no group holds together are separated",
    "enumeration": "Trying every possibility finds a better partition",
}


class Facts(NamedTuple):
    """What a caption needs to know about a step."""

    before: float  # Q
    after: float
    movers: Sequence[str]
    sizes: tuple[int, int]  # of the two sides of a bisection or a merge, larger first
    letters: tuple[str, str]  # of those sides: after a step that parts them, and otherwise before it
    source: str  # the letter of the community that the step begins with
    targets: Sequence[str]  # the letters of the communities that the movers join
    founded: bool  # whether there is one more community than before
    vector: str  # what a bisection's vector is called


def groups_of(k: object) -> str:
    return "groups of all sizes" if k == ALL_SIZES else f"groups of {k}"


def vector_name(part: Component) -> str:
    """Name a bisection's vector. Groups of several sizes form no single tensor, so a matrix of pairs is used."""
    return "singular vector" if len(part.sizes) == 1 else "eigenvector"


def beyond_the_paper(settings: Settings) -> str:
    """Say how the settings go beyond the paper's method. Return "" for one group size at a fixed resolution."""
    additions = []
    if settings.k == ALL_SIZES:
        additions.append("all sizes are scored together, after Kamiński et al. (2019)")
    if settings.is_fitted:
        additions.append("the scale is fitted, after Chodrow, Veldt and Benson (2021)")
    return f"Beyond the paper: {', and '.join(additions)}." if additions else ""


def decimals(q: float, places: int = THEME.places.q) -> str:
    """Format a score. Ties round away from zero, as in the scripts, so that a heading and its caption agree."""
    with localcontext(rounding=ROUND_HALF_UP):
        return f"{Decimal(float(q)):z.{places}f}".replace("-", "−")


def signed(change: float) -> str:
    """Format a change in Q with its sign, and with more places if it is very small."""
    places = 4 if not TOLERANCE < abs(change) < _SMALLEST_SHOWN else 6
    return ("+" if round(change, places) > 0 else "") + decimals(change, places)


def _change(before: float, after: float) -> str:
    places = next((places for places in (4, 5, 6, 7) if decimals(before, places) != decimals(after, places)), 4)
    return f"Q {decimals(before, places)} → {decimals(after, places)}"


def effect_on_q(gain: float) -> str:
    """Say what a step does to Q, in words that follow "would"."""
    if abs(gain) <= TOLERANCE:
        return "gain nothing"
    amount = decimals(abs(gain)) if abs(gain) >= _SMALLEST_SHOWN else f"less than {decimals(_SMALLEST_SHOWN)}"
    return f"{'raise' if gain > 0 else 'lower'} Q by {amount}"


def _they(movers: Sequence[str], verb: str) -> str:
    """Write the movers as the subject of a verb: by name if they are few, and otherwise by their number."""
    subject = listed(movers) if len(movers) <= NAMED_MOVERS else counted(len(movers), "person")
    return f"{subject} {verb}s" if len(movers) == 1 else f"{subject} {verb}"


def caption(group: StepGroup, facts: Facts) -> str:
    phase = group.lead.phase
    larger, smaller = facts.sizes
    change = _change(facts.before, facts.after)
    if group.kind is GroupKind.SUMMARY:
        return _summary(group, facts, change)
    if group.kind is GroupKind.KEPT:
        return f"{_what_happened(group, facts)}. {change}"
    cost = f"would {effect_on_q(min(float(group.lead.gains[0]), 0))}"
    if phase is Phase.MERGE:
        return f"The best merge tried, of {_sides(facts)}, {cost}, so it is rejected."
    tried = f"Splitting {facts.source} into {counted(larger, 'person')} and {smaller:,} {cost}"
    if not smaller:
        tried = f"The {facts.vector} does not change sign over {facts.source}"
    if group.kind is GroupKind.BLOCKED:
        return f"{tried}. The moves and merges tried gain nothing either, so it is blocked."
    return f"{tried}, so {'the split is rejected' if smaller else 'it proposes no split'}."


def _sides(facts: Facts) -> str:
    larger, smaller = facts.sizes
    return f"{facts.letters[0]} ({counted(larger, 'person')}) and {facts.letters[1]} ({smaller:,})"


def _what_happened(group: StepGroup, facts: Facts) -> str:
    merges = sum(step.kept for step in group.steps)
    match group.lead.phase:
        case Phase.BISECTION:
            return f"The {facts.vector}'s signs split {facts.source} into {_sides(facts)}"
        case Phase.LOCAL if facts.founded:
            return f"Moving one by one, {_they(facts.movers, 'leave')} for a new community, {listed(facts.targets)}"
        case Phase.LOCAL:
            return f"{_they(facts.movers, 'change')} sides"
        case Phase.GLOBAL:
            return f"{_they(facts.movers, 'move')} to {listed(facts.targets, 4)}"
        case Phase.MERGE if merges > 1:
            return f"{merges} merges are kept, since together they raise Q"
        case Phase.MERGE:
            return f"{_sides(facts)} become one"
        case _:
            return f"{SEARCH_ORIGINS[group.lead.origin]}: {_they(facts.movers, 'move')}"


def _summary(group: StepGroup, facts: Facts, change: str) -> str:
    if facts.movers:
        steps = counted(sum(step.kept > 0 for step in group.steps), "smaller step")
        return f"In {steps}, {_they(facts.movers, 'move')}. {change}"
    splits = sum(step.phase is Phase.BISECTION for step in group.steps)
    tried = f"{counted(splits, 'more split')} and the moves and merges" if splits else "The merges"
    return f"{tried} that are tried next gain nothing. Q stays {decimals(facts.after)}."


def opening(results: Sequence[Result], q: float) -> str:
    if len(results) > 1:
        return f"Each of the {len(results):,} components starts as one community, and is scored alone."
    trace = results[0].trace
    count = len(np.unique(trace.before(0))) if trace is not None else 1
    if count > 1:
        return f"The run starts from {count:,} communities. Q = {decimals(q)}"
    start = f"All {len(results[0].component.nodes):,} people start in one community. Q = {decimals(q)}"
    if abs(q) <= _ROUNDING_ERROR:
        return start
    return f"{start}, and not 0, because one community scores 1 − γ, and here {resolution_words(results[0])}."


def resolution_words(result: Result) -> str:
    """Say what γ is. A fit over several group sizes has one for each, and Q depends on their weighted mean."""
    resolution = decimals(objective_behind(result).resolution, 2).rstrip("0").rstrip(".")
    is_mean = result.fit is not None and len(result.fit) > 1
    return f"{'mean ' * is_mean}γ = {resolution}"


def keeps_merge(results: Sequence[Result]) -> bool:
    """Return whether any component's run kept a merge."""
    return any(step.phase is Phase.MERGE and step.kept for result in results for step in result.trace or ())


def other_components(count: int, changed: bool) -> str:
    what = "The remaining component is" if count == 1 else f"The remaining {count:,} components are"
    return f"{what} treated the same way{'' if changed else ', and no step tried gains'}."


def _found(result: Result) -> str:
    return f"{counted(len(result.communities), 'community')} with Q = {decimals(result.q)}"


def _papers_method(result: Result) -> str:
    return "On all sizes, the paper's schedule" if result.component.k == ALL_SIZES else "The paper's method"


def pieces_sentence(results: Sequence[Result], letters: Ints | None = None) -> str:
    """Say which communities are in pieces that no group joins, or return "" if none is.

    With `letters`, which has every person's letter, a community is named by letter and not by size.
    """
    firsts = offsets_of([len(result.membership) for result in results]).tolist()
    split = [
        (first + int(np.argmax(result.membership == number)), len(result.communities[number]), count)
        for result, first in zip(results, firsts, strict=False)
        for number, count in communities_in_pieces(result).items()
    ]
    if len(split) > 1:
        return f"{len(split):,} communities are each in pieces that no group joins."
    if not split:
        return ""
    member, size, count = split[0]
    which = f"The community of {size:,}" if letters is None else f"Community {letter(int(letters[member]))}"
    return f"{which} is in {count:,} pieces that no group joins."


def closing(results: Sequence[Result], letters: Ints) -> str:
    if len(results) > 1:
        whole = sum(len(result.communities) == 1 for result in results)
        sentences = ["Each component has its own communities and its own Q; they are never added up."]
        if whole:
            sentences.append(f"{whole:,} of the {len(results):,} {'stays' if whole == 1 else 'stay'} whole.")
    elif results[0].fit is not None:
        found = f"At the fitted scale, the run ends on {_found(results[0])}." if results[0].membership.any() else ""
        scale = f"This Q is scored with {resolution_words(results[0])}, so it cannot be compared with a Q at γ = 1."
        sentences = [found, scale if found else "", results[0].note]
    else:
        is_slight = any(blocked_despite_gain(results[0].trace[:] if results[0].trace else ()))
        tried = f"its last tries gained {'next to nothing' if is_slight else 'nothing'}"
        sentences = [f"{_papers_method(results[0])} ends on {_found(results[0])}: {tried}.", results[0].note]
    return " ".join(filter(None, [*sentences, pieces_sentence(results, letters)]))


def search_closing(spectral_results: Sequence[Result], results: Sequence[Result], moved: int, letters: Ints) -> str:
    pieces = pieces_sentence(results, letters)
    if not moved:
        return f"The search found nothing better than the paper's method did. {pieces}".strip()
    if len(results) > 1:
        gains = [result.q - paper.q for paper, result in zip(spectral_results, results, strict=True)]
        verdict = (
            f"The search ends higher in {sum(gain > TOLERANCE for gain in gains):,} of the {len(gains):,} components"
        )
        lower = sum(gain < -TOLERANCE for gain in gains)
        verdict += f", and lower in {lower:,}." if lower else "."
    else:
        reached = decimals(spectral_results[0].q)
        verdict = f"The search ends on {_found(results[0])}, where the paper's method reached {reached}."
    who = f"The {moved:,} who moved are ringed." if moved > 1 else "The one who moved is ringed."
    return f"{verdict} {who} {pieces}".strip()
