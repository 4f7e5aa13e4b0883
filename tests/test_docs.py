"""The docs' examples of files and their worked answers. Their Python examples run as doctests."""

import re

import numpy as np
import pytest

import hypermod
from hypermod import analysis
from hypermod.datasets.generators import ring
from hypermod.formats.options import FORMATS, OPTIONS, ROLES
from hypermod_explorer.scene.steps.captions import decimals
from tests.support import ROOT, largest


def page(name):
    return (ROOT / "docs" / name).read_text("utf-8")


@pytest.mark.parametrize(
    ("number", "format", "edges"),
    [
        (0, "contacts", {2: 1, 3: 1}),
        (1, "contacts", {2: 2, 3: 1}),
        (2, "groups", {2: 1, 3: 1}),
        (3, "groups", {2: 1, 3: 1}),
        (4, "membership", {2: 1, 3: 1}),
        (5, "membership", {2: 1, 3: 1}),
        (6, "pairs", {2: 2}),
        (7, "incidence", {2: 1, 3: 1}),
        (8, "adjacency", {2: 2}),
        (9, "hif", {3: 1}),
    ],
)
def test_each_example_of_a_format_opens(write, number, format, edges):
    suffix, text = re.findall(r"```(csv|json)\n(.*?)```", page("formats.md"), re.DOTALL)[number]
    labels = write(re.search(r"```text\n(.*?)```", page("formats.md"), re.DOTALL)[1], "labels.csv")
    data = hypermod.read(write(text, f"data.{suffix}"), labels=labels)
    assert (data.about.format, data.edge_counts, data.labels["gender"]["Bo"]) == (format, edges, "M")


def test_every_format_role_and_reading_option_is_described():
    words = [*FORMATS, *ROLES, *(f"--{name.replace('_', '-')}" for name in OPTIONS)]
    assert [word for word in words if f"`{word}" not in page("formats.md")] == []


def test_the_answers_to_the_exercises():
    def q(*communities):
        return hypermod.hypermodularity(largest(hypermod.read("example")), communities)

    def ring_q(*sizes):
        part = largest(ring(9))
        return hypermod.hypermodularity(part, np.split(np.array(part.nodes), np.cumsum(sizes)[:-1]))

    found = q(range(1, 5), range(5, 9), range(9, 13))
    answers = (
        q(range(1, 5), range(5, 13)),
        q(*([node] for node in range(1, 13))),
        q([1, 2, 3, 4, 7], [5, 6, 8], range(9, 13)) - found,
        q(range(1, 9), range(9, 13)) - found,
        ring_q(10, *[5] * 7) - ring_q(*[5] * 9),
    )
    assert re.findall(r"\*\*([−\d.]+)\*\*", page("teaching.md")) == list(map(decimals, answers))


def test_every_public_name_is_in_the_reference():
    assert all(
        re.search(rf"`(hypermod\.)?{name}`", page("reference.md")) for name in hypermod.__all__ + analysis.__all__
    )


def test_the_readmes_python_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[1], {})
    assert capsys.readouterr().out.startswith("[4, 8")  # the simulated school's years and classes
    assert (tmp_path / "school.pdf").read_bytes().startswith(b"%PDF")


def test_every_link_leads_to_a_file():
    pages = [*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")]
    links = [one.parent / link for one in pages for link in re.findall(r"\]\(([^):#]+)[)#]", one.read_text("utf-8"))]
    assert links and [link for link in links if not link.exists()] == []
