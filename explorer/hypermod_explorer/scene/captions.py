"""A plain sentence for each beat."""

from collections.abc import Sequence
from typing import NamedTuple

from hypermod import Phase, Result
from hypermod._internal.text import counted, listed
from hypermod_explorer.scene.step_groups import GroupKind, StepGroup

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
_ORIGINS = {
    "fresh start": "A fresh start from the clique projection ends higher",
    "recombination": "Recombining two good partitions gives a better one",
    "single moves": "Moving people one by one still gains",
    "separation": "Parts of a community that no group holds together are separated",
    "enumeration": "Trying every possibility finds a better partition",
}


class Facts(NamedTuple):
    before: float
    after: float
    movers: Sequence[str]
    sizes: tuple[int, int]  # of the two sides of a bisection or a merge, larger first
    founded: bool  # whether there is one more community than before


def decimals(q: float, places: int = 4) -> str:
    return f"{round(q, places) + 0.0:.{places}f}".replace("-", "−")


def signed(change: float) -> str:
    """With enough places to show a small change."""
    places = 4 if not 1e-12 < abs(change) < 1e-4 else 6
    return ("+" if round(change, places) > 0 else "") + decimals(change, places)


def _change(before: float, after: float) -> str:
    places = next((places for places in (4, 5, 6, 7) if decimals(before, places) != decimals(after, places)), 4)
    return f"Q {decimals(before, places)} → {decimals(after, places)}"


def _cost(gain: float) -> str:
    if gain > -1e-12:
        return "would gain nothing"
    return f"would lower Q by {decimals(-gain) if gain < -1e-4 else f'{-gain:.1e}'}"


def _they(movers: Sequence[str], verb: str) -> str:
    return f"{listed(movers, 4 if len(movers) <= 4 else 2)} {verb}{'s' * (len(movers) == 1)}"


def caption(group: StepGroup, facts: Facts) -> str:
    phase, (larger, smaller), change = group.lead.phase, facts.sizes, _change(facts.before, facts.after)
    if group.kind is GroupKind.SUMMARY:
        return _summary(group, facts, change)
    if group.kind is GroupKind.KEPT:
        return f"{_deed(group, facts)}. {change}"
    cost = _cost(float(group.lead.gains[0]))
    if phase is Phase.MERGE:
        return f"The best merge, of the communities of {larger:,} and {smaller:,}, {cost}, so it is rejected."
    tried = f"Splitting the community of {larger + smaller:,} into {larger:,} and {smaller:,} {cost}"
    if not smaller:
        tried = f"The singular vector has one sign over this whole community of {larger:,}"
    if group.kind is GroupKind.BLOCKED:
        return f"{tried}. No move or merge gains either, so this community is done."
    return f"{tried}, so {'the split is rejected' if smaller else 'it proposes no split'}."


def _deed(group: StepGroup, facts: Facts) -> str:
    larger, smaller = facts.sizes
    match group.lead.phase:
        case Phase.BISECTION:
            return f"The singular vector's signs split {larger + smaller:,} people into {larger:,} and {smaller:,}"
        case Phase.LOCAL if facts.founded:
            return f"Moving one by one, {_they(facts.movers, 'leave')} for a new community"
        case Phase.LOCAL:
            return f"{_they(facts.movers, 'change')} sides"
        case Phase.GLOBAL:
            where = "another community" if len(facts.movers) == 1 else "other communities"
            return f"{_they(facts.movers, 'move')} to {where}"
        case Phase.MERGE if (merges := sum(step.kept for step in group.steps)) > 1:
            return f"{merges} merges together gain"
        case Phase.MERGE:
            return f"The communities of {larger:,} and {smaller:,} become one"
        case _:
            return f"{_ORIGINS[group.lead.origin]}: {_they(facts.movers, 'move')}"


def _summary(group: StepGroup, facts: Facts, change: str) -> str:
    if facts.movers:
        steps = counted(sum(step.kept > 0 for step in group.steps), "smaller step")
        return f"In {steps}, {_they(facts.movers, 'move')}. {change}"
    costs = [-float(step.gains[0]) for step in group.steps if step.phase is Phase.BISECTION]
    tries = (
        f"{counted(len(costs), 'more split')} would each cost {decimals(min(costs))} or more"
        if costs
        else "No merge gains"
    )
    return f"{tries}, and no move helps. Q stays {decimals(facts.after)}."


def opening(results: Sequence[Result], q: float) -> str:
    if len(results) > 1:
        return f"Each of the {len(results):,} components starts as one community, and is scored alone."
    return f"All {len(results[0].component.nodes):,} people start in one community. Q = {decimals(q)}"


def other_components(count: int, changed: bool) -> str:
    what = "The remaining component is" if count == 1 else f"The remaining {count:,} components are"
    return f"{what} treated the same way{'' if changed else ', and nothing gains'}."


def _found(result: Result) -> str:
    return f"{counted(len(result.communities), 'community')} with Q = {decimals(result.q)}"


def closing(results: Sequence[Result]) -> str:
    if len(results) > 1:
        whole = sum(len(result.communities) == 1 for result in results)
        left = f" {whole:,} of the {len(results):,} stay{'s' * (whole == 1)} whole." if whole else ""
        return f"Each component has its own communities and its own Q; they are never added up.{left}"
    result = results[0]
    return f"The paper's method ends on {_found(result)}: no split, move or merge gains any more. {result.note}".strip()


def search_closing(spectral_results: Sequence[Result], results: Sequence[Result], moved: int) -> str:
    if not moved:
        return "The search found nothing better than the paper's method did."
    who = f"The {moved:,} who moved are ringed." if moved > 1 else "The one who moved is ringed."
    if len(results) > 1:
        better = sum(result.q > paper.q for paper, result in zip(spectral_results, results, strict=True))
        return f"The search improves {better:,} of the {len(results):,} components. {who}"
    reached = decimals(spectral_results[0].q)
    return f"The search ends on {_found(results[0])}, where the paper's method reached {reached}. {who}"
