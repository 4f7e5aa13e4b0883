"""Says what a picture is of: the data, its slice, the size of the groups, and who is missing from it."""

import re

from hypermod import Hypergraph, Result
from hypermod.component import ALL as ALL_SIZES
from hypermod.support.text import counted, listed, shortened
from hypermod_explorer.model.analysis import Analysis
from hypermod_explorer.model.methods import SPECTRAL
from hypermod_explorer.model.periods import sliced_period
from hypermod_explorer.model.renames import Renames
from hypermod_explorer.model.store import Dataset
from hypermod_explorer.scene.names import class_columns
from hypermod_explorer.scene.steps.captions import groups_of

FEWEST_SHARING = 3  # people; a label that fewer have points to them
_DURING = {"apart": "while communities keep apart", "mixing": "while communities mix"}
_WEIGHTS = {"meetings": "Groups count as often as they met.", "log": "Groups count by log₂(1 + meetings)."}
_SECONDS = re.compile(r"\d+(\.\d*)?")
_SELF_EXPLAINING = re.compile(r"[^\W\d]{4}")  # "Teachers" needs no column's name, while "1A" and "F" do
_LEFT_OUT = " left out)"
_REMOVED = "people removed from a copy"


def subject_of(analysis: Analysis, renames: Renames | None = None) -> str:
    """Return a title such as "School, 12:00 to 14:00 (12 of 242 people left out), groups of 3"."""
    title = f"{slice_name(analysis, renames)}, {groups_of(analysis.settings.k)}"
    return f"{title}, a first look by Louvain's method" if analysis.settings.quick else title


def slice_name(analysis: Analysis, renames: Renames | None = None) -> str:
    """Return the data's name. If it is sliced, add how, and how many people that leaves out."""
    settings = analysis.settings
    whole = analysis.dataset.hypergraph
    removed: int = analysis.dataset.cache.find(_REMOVED, 0)
    labels = [_label_words(whole, term) for term in settings.without] + [""] * bool(removed)
    terms = [_time_words(analysis, renames or Renames()), _DURING.get(settings.during, "")]
    if labels:
        unnamed = ["some other people" if any(labels) else "some people"] * ("" in labels)
        terms.append(f"without {listed([*filter(None, labels), *unnamed])}")
    if settings.min_meetings > 1:
        terms.append(f"{settings.min_meetings:,} or more meetings")
    name = ", ".join(filter(None, [analysis.sliced.about.title, *terms]))
    if not any(terms) and not settings.inside:
        return name
    everyone = len(whole.nodes) + removed
    left_out = everyone - len(analysis.sliced.nodes)
    who = f"{left_out:,} of {everyone:,} people" if left_out else "nobody"
    return f"{name} ({who}{_LEFT_OUT}"


def names_a_slice(subject: str) -> bool:
    """Return whether a title from this module is that of a slice, and not of a whole data set."""
    return _LEFT_OUT in subject


def note_removed(copy: Dataset, people: int) -> None:
    """Record that a copy of a data set lacks some of the original's people, so that titles still count them."""
    copy.cache.pin(_REMOVED, people)


def undrawn_sentence(analysis: Analysis) -> str:
    """Say who is in the slice but not in the drawing, or return "" if everyone is drawn."""
    k = analysis.settings.k
    sliced = analysis.sliced
    in_groups = len(sliced.nodes if k == ALL_SIZES else sliced.uniform(int(k or 0)).nodes)
    drawn = sum(len(result.membership) for result in analysis.results)
    reasons = {f"in no group of {k}": len(sliced.nodes) - in_groups, "in other components": in_groups - drawn}
    missing = [f"{counted(people, 'person')} {reason}" for reason, people in reasons.items() if people]
    return f"Not drawn: {' and '.join(missing)}." if missing else ""


def method_sentences(result: Result) -> list[str]:
    """Say how a result departs from the paper's method. The resolution is left to the heading, beside Q."""
    sentences = []
    if result.fit is not None:
        sentences.append("The resolution was fitted, which goes beyond the paper's method.")
    elif result.method != SPECTRAL:
        sentences.append("The result is from hypermod's search, which goes beyond the paper's method.")
    if result.weights in _WEIGHTS:
        sentences.append(_WEIGHTS[result.weights])
    return sentences


def _time_words(analysis: Analysis, renames: Renames) -> str:
    settings = analysis.settings
    clock = analysis.dataset.hypergraph.about.clock
    start, end = (clock.write(float(one)) if _SECONDS.fullmatch(one) else one for one in (settings.start, settings.end))
    if not (start and end):
        return f"from {start}" if start else f"before {end}" if end else ""
    day, _, hour = end.rpartition(" ")
    is_same_day = ":" in hour and day == start.rpartition(" ")[0]
    words = f"{start} to {hour if is_same_day else end}"
    period = sliced_period(analysis.dataset, settings)
    name = period and renames.period_names(analysis.dataset).get((period.start, period.end))
    return f"{name}, {words}" if name else words


def _label_words(whole: Hypergraph, term: str) -> str:
    """Return the label that a term such as "class=1A" leaves out, or "" if it would point to a person."""
    for column in class_columns(whole):
        for value, people in whole.label_counts(column).items():
            if people >= FEWEST_SHARING and term.casefold() in (value.casefold(), f"{column}={value}".casefold()):
                return shortened(value if _SELF_EXPLAINING.match(value) else f"{column} {value}")
    return ""
