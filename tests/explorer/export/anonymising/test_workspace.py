"""An anonymised .hypermod file has no id or name, nothing of their order, and the same results."""

import io
import json
import random
import zipfile
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import hypermod
from hypermod.support.progress import silent
from hypermod_explorer.export.anonymising.pseudonyms import Pseudonyms
from hypermod_explorer.export.anonymising.redaction import Redactor
from hypermod_explorer.export.request import ExportRequest
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.export.writing import download_of
from hypermod_explorer.learn import sandbox
from hypermod_explorer.learn.content import learn_content
from hypermod_explorer.model.settings import ALL, Settings
from hypermod_explorer.model.store import Dataset, DatasetStore
from hypermod_explorer.state.shared import Shared
from tests.support import plain_q
from tests.tab import Tab

SETTINGS = [
    {"k": 3},
    {"k": 2, "component": 2},
    {"k": 2, "component": ALL, "method": "search"},
    {"k": "all", "resolution": "auto", "method": "search", "weights": "log"},
    {"k": 3, "without": ("name=Secret Name3", "Secret Name11", "class=c1"), "start": "20"},
    {"k": 3, "inside": ("B k=3",)},
]


def tab_on_ties(seed):
    """Equal communities of triples, and equal components of pairs, so that the order of the ids decides much."""
    people = [f"secret{number}" for number in range(24)]
    fours = [people[first : first + 4] for first in range(0, 24, 4)]
    groups = [group for four in fours for size in (2, 3) for group in combinations(four, size)]
    groups += [(*four[:2], fours[place - 1][2]) for place, four in enumerate(fours)]
    random.Random(seed).shuffle(groups)
    labels = {
        "class": {node: f"c{number // 4}" for number, node in enumerate(people)},
        "name": {node: f"Secret Name{number}" for number, node in enumerate(people)},
    }
    times = [0] * len(groups) + [20] * len(groups)
    data = hypermod.Hypergraph(2 * groups, times=times, weights=[seed + 1] * len(times), labels=labels)
    data.about = replace(data.about, reading=("secret1 was listed twice.",), warnings=("Secret Name2 is odd.",))
    return Tab(Settings("file"), Shared(DatasetStore(Dataset("file", data))))


def anonymous(tab):
    request = ExportRequest(tab.here(), tab.workspace, anonymise=True)
    file = download_of(request, ".hypermod")
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    return read_workspace(file, DatasetStore(), silent), members, request.warnings


def shown(bookmark, name_of=str):
    analysis = bookmark.analysis
    communities = {frozenset(map(name_of, people)) for result in analysis.results for people in result.communities}
    places = {
        name_of(node): tuple(point)
        for result, points in zip(analysis.results, analysis.positions, strict=True)
        for node, point in zip(result.component.nodes, points.tolist(), strict=True)
    }
    selection = set(map(name_of, bookmark.view_state.selection))
    return communities, sorted(result.q for result in analysis.results), places, selection


@pytest.mark.parametrize("seed", range(3))
def test_it_names_nobody_and_opens_with_the_same_results(seed):
    tab = tab_on_ties(seed)
    for settings in SETTINGS:
        tab.begin(Settings("file", **settings))
        assert tab.settle().notice is None or "odd" in tab.notice.text
        tab.go(selection=tab.analysis.results[0].component.nodes[:2], label="name")
        mark = replace(tab.here(), title="Lunch, groups of 3", note="Ask SECRET7 about name9.")
        tab.keep_bookmarks([*tab.workspace.bookmarks, mark])
    tab.begin(Settings("file", k=2, component=2))
    tab.settle().go(view="learn", tab="sandbox")
    first = learn_content(tab.analysis, tab.view_state, {}).sandbox
    draft = sandbox.moved(first.draft, first.draft.part.nodes[:1], None)
    tab.keep_sandbox(tab.settings.sandbox_key, first.then(draft))
    assert "secret" in draft.words

    opened, members, warnings = anonymous(tab)
    assert not [name for name, text in members.items() if "secret" in text.lower() or "name9" in text.lower()]
    assert (opened.bookmarks[0].title, opened.bookmarks[0].note) == ("Lunch, groups of 3", "Ask … about ….")
    assert "taken out" in warnings[0]
    pseudonyms = Pseudonyms(tab.analysis.dataset.hypergraph)
    for old, new in zip((tab.here(), *tab.workspace.bookmarks), (opened.opening, *opened.bookmarks), strict=True):
        assert shown(new) == shown(old, pseudonyms.get)
    new_draft = opened.sandboxes[opened.opening.analysis.settings.sandbox_key].draft
    assert dict(zip(new_draft.part.nodes, new_draft.membership, strict=True)) == {
        pseudonyms[node]: community for node, community in zip(draft.part.nodes, draft.membership, strict=True)
    }
    assert new_draft.q == pytest.approx(draft.q)


@pytest.mark.parametrize("method", ["spectral", "search"])
def test_nothing_in_it_follows_the_old_order_and_every_step_is_as_it_was(method):
    tab = Tab(Settings(k=4, method=method))
    opened, members, _ = anonymous(tab)
    rows = [line.split(",") for line in members["data-1.csv"].splitlines()[1:]]
    keys = [(float(time), len(people.split()), list(map(int, people.split()))) for time, _, people in rows]
    assert keys == sorted(keys)
    for values in json.loads(members["data-1.json"])["labels"].values():
        assert list(values) == sorted(values, key=lambda node: int(node[1:]))

    pseudonyms = Pseudonyms(tab.analysis.dataset.hypergraph)
    old = tab.analysis.results[0]
    new = opened.opening.analysis.results[0]
    for index, (step, membership) in enumerate(new.trace.replay()):
        assert plain_q(new.component, membership.tolist()) == pytest.approx(old.trace[index].q)
        if step.phase in ("bisection", "search"):
            assert (np.diff(step.nodes) > 0).all()
        if step.vector is not None:
            assert entries(new, index, str) == entries(old, index, pseudonyms.get)


def entries(result, index, name_of):
    step = result.trace[index]
    members = np.array(result.component.nodes)[result.trace.before(index) == step.community]
    return dict(zip(map(name_of, members.tolist()), step.vector.tolist(), strict=True))


def test_a_communitys_name_stays_with_its_people():
    tab = tab_on_ties(0)
    people = tab.analysis.results[0].communities[1]
    tab.keep(renames=tab.workspace.renames.with_name(tab.analysis.dataset, people, "Friends of secret5"))
    opened, _, _ = anonymous(tab)
    members = frozenset(map(Pseudonyms(tab.analysis.dataset.hypergraph).get, people))
    assert opened.renames.of(opened.opening.analysis.dataset) == {members: "Friends of …"}


def test_typed_words_lose_ids_and_names_but_not_sizes_or_scores():
    redactor = Redactor(["3", "71", "Zoë O'Hara", "李明"])
    text = "3 and ZOË, groups of 3, k = 3, Q = 0.71, not 371. 我和李明"
    assert redactor.redacted(text) == "… and …, groups of 3, k = 3, Q = 0.71, not 371. …"
