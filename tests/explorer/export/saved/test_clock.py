"""A saved file keeps the data's name and its clock."""

from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod_explorer.export.saved.reading import read_workspace
from hypermod_explorer.model.store import DatasetStore


def reopened(run, log, *flags):
    path = log.with_suffix(".hypermod")
    run("export", log, *flags, "-o", path)
    workspace = read_workspace(File(path.name, path.read_bytes()), DatasetStore(), silent)
    data = workspace.opening.analysis.dataset.hypergraph
    return data.about, [data.about.clock.write(time) for time in sorted(data.times)]


def test_the_time_unit_and_the_name_are_kept(run, write):
    log = write("i,j,start,duration\nAda,Ben,1620,2\nBen,Cat,1800,1\n")
    about, times = reopened(run, log, "--time-unit", 20, "--name", "Oak School")
    assert (about.title, about.tick, times) == ("Oak School", 20, ["day 1 09:00", "day 1 09:00:20", "day 1 10:00"])


def test_a_change_to_summer_time_is_kept(run, write):
    log = write("time,i,j\n2025-03-28T10:15:00+01:00,Ada,Ben\n2025-03-31T10:15:00+02:00,Ben,Cat\n")
    assert reopened(run, log)[1] == ["2025-03-28 10:15", "2025-03-31 10:15"]
