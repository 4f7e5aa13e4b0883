"""Rules that exist in both Python and JavaScript give the same answers. The scripts run in Node."""

import json
import random
import shutil
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from hypermod.support.progress import silent
from hypermod_explorer.export.figures.fonts import width_of
from hypermod_explorer.export.figures.overview_marks import lettering
from hypermod_explorer.model.analysis import analyse
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.store import DatasetStore
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.day.day import day_view
from hypermod_explorer.scene.day.instant import instant_at
from hypermod_explorer.theme import THEME
from tests.support import ROOT

NODE = shutil.which("node", path=Path(sys.executable).parent) or "node"


def in_node(script, function, expression, given):
    """Return the value of an expression that uses one function of a script, and `given`."""
    program = f"""
        import {{readFileSync}} from "node:fs"
        import {{{function}}} from "hypermod/{script}"
        const given = JSON.parse(readFileSync(0, "utf8"))
        console.log(JSON.stringify({expression}))
    """
    command = [NODE, "--input-type=module", "--eval", program]
    return json.loads(subprocess.check_output(command, input=json.dumps(given).encode(), cwd=ROOT))


def test_the_overview_is_lettered_alike_with_wide_and_narrow_letters():
    rng = random.Random(0)
    vocabulary = ["WWWWMM", "illi", "4A", "40%", "Teachers", "Ωμέγα", "MP*1", "Antidisestablishmentarianism"]
    cases = []
    widths = {}
    for _ in range(60):
        words = rng.choices(vocabulary, k=rng.randint(1, 4))
        cases.append([rng.choice(["I", "WW", "+1,204"]), [" ".join(words), words[0]], rng.uniform(5, 150)])
        for text in [cases[-1][0], *(" ".join(words[i:j]) for i, j in combinations(range(len(words) + 1), 2))]:
            widths[text] = [width_of(text, 100, bold) / 100 for bold in (False, True)]
    call = """given.cases.map(([heading, words, pixels]) =>
        lettering({heading, words, count: "9 people"}, pixels, (text, bold) => given.widths[text][Number(bold)]))"""
    on_screen = in_node("overview/lettering.js", "lettering", call, {"cases": cases, "widths": widths})
    assert {len(lines) for lines in on_screen} >= {1, 2, 3, 4}
    for (heading, words, pixels), lines in zip(cases, on_screen, strict=True):
        expected = [
            (one["text"], approx(one["y"] * pixels), approx(one["size"] * pixels), one["bold"]) for one in lines
        ]
        assert lettering(heading, words, "9 people", pixels) == expected


@pytest.mark.parametrize(("group_by", "selected"), [("label", 0), ("community", 20)])
def test_a_moment_of_the_day_looks_alike(group_by, selected):
    analysis = analyse(DatasetStore().open("simulated-school", silent), Settings(), silent)
    selection = analysis.sliced.nodes[:selected]
    view = day_view(analysis, ViewState("contacts", "day", group_by=group_by, selection=selection), silent)
    day = view.day
    rng = np.random.default_rng(0)
    times = (rng.choice(analysis.sliced.times, 12) + rng.choice([0, 7.5, 20], 12)).tolist()
    given = {
        "moments": [[day.piece(day.index_at(time)), time] for time in times],
        "fade": min(THEME.day.fade * view.speed, day.log.longest_fade),
        "colouring": view.colours,
        "selection": [day.scene.setting["ids"].index(node) for node in selection],
    }
    call = """given.moments.map(([piece, time]) =>
        instantAt(piece, time, given.fade, given.colouring, new Set(given.selection)))"""
    for time, on_screen in zip(times, in_node("contacts/instant.js", "instantAt", call, given), strict=True):
        instant = instant_at(view, time)
        assert instant.words == on_screen["words"]
        assert instant.shades == approx(list(on_screen["shades"].values()), abs=1e-6)
        drawn = zip(instant.groups.tolist(), instant.strengths, instant.colours, strict=True)
        assert on_screen["groups"]
        assert list(drawn) == [(one["members"], approx(one["strength"]), one["colour"]) for one in on_screen["groups"]]
