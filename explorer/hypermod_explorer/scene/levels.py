"""The fitted levels in words: which label each is like, and what was tried where none stands out."""

from collections.abc import Sequence

from hypermod import Result
from hypermod.fit.fitting import NO_SCALE
from hypermod.support.text import counted
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.scene.names import MOST_COLUMNS, class_columns
from hypermod_explorer.scene.steps.captions import decimals, groups_of

_LIKE_FROM = 0.7  # adjusted Rand index; classes reach about 0.5 against their years, and that must not pass


def labels_alike(levels: Sequence[Result]) -> list[str]:
    """Return the label column that each level is like, or "". A label describes only the level that it fits best."""
    columns = class_columns(levels[0].component)[:MOST_COLUMNS] if levels else []
    scores = [
        (level.agreement[column]["ari"], place, column)
        for place, level in enumerate(levels)
        for column in columns
        if column in level.agreement
    ]
    alike = [""] * len(levels)
    for ari, place, column in sorted(scores, key=lambda score: -score[0]):
        if ari >= _LIKE_FROM and not alike[place] and column not in alike:
            alike[place] = column
    return alike


def has_no_scale(analysis: Analysis) -> bool:
    """Return whether a scale was fitted, and none stood out in any component on show."""
    return analysis.settings.is_fitted and not any(result.levels for result in analysis.base_results)


def no_scale_sentences(fitted: Result) -> str:
    """Say that no scale stands out, in which groups, and what the fit tried."""
    tried = fitted.note.removeprefix(NO_SCALE).strip()
    return f"No scale stands out in the {groups_of(fitted.component.k)}. {tried}".strip()


def paper_sentence(paper: Result) -> str:
    """Give the result of the paper's method, to stand beside a fit that found nothing."""
    found = counted(len(paper.communities), "community")
    return f"At the paper's scale, γ = 1, its method finds {found} with Q = {decimals(paper.q)}."
