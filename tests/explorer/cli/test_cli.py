import csv
import os
import shutil
import signal
import socket
import subprocess
import sys

import pytest
from pytest import approx

import hypermod
from hypermod.datasets.generators import planted
from hypermod_explorer.state.jobs import JOB_LOG
from tests.support import HYPERMOD, ROOT, content, real


def test_info_and_detect_on_the_primary_school(run):
    data = (real("sociopatterns/primaryschool.csv.gz"), "--labels", real("sociopatterns/primaryschool_metadata.txt"))
    info = run("info", *data, "--json")
    assert (info["nodes"], info["edges"]["3"], info["labels"]["class"]["1A"]) == (242, 4600, 23)
    found = run("detect", *data, "-k", 3, "--json")
    (result,) = found["results"]
    assert (found["method"], result["component"], result["nodes"], result["edges"]) == ("spectral", 1, 242, 4600)
    assert (result["q"], result["agreement"]["class"]["ami"]) == (approx(0.709994, abs=1e-6), approx(0.66, abs=0.005))
    assert [len(members) for members in result["communities"]] == [94, 75, 47, 26]


def test_without_k_every_size_and_component_is_done(run):
    school = hypermod.read("simulated-school")
    expected = [(k, part.number) for k in school.edge_counts for part in school.uniform(k).components()]
    assert [(one["k"], one["component"]) for one in run("detect", "simulated-school", "--json")["results"]] == expected


def test_options_match_python(run):
    flags = "--from 12:00 --to 13:00 --min-meetings 2 --without class=1A --without Teachers --weighted --resolution 2"
    found = run("detect", "simulated-school", "-k", 2, *flags.split(), "--method", "search", "--seed", 3, "--json")
    lunch = hypermod.read("simulated-school").slice(
        "12:00", "13:00", min_meetings=2, without={"class": ["1A", "Teachers"]}
    )
    result = hypermod.detect(lunch.uniform(2).components()[0], "search", weighted=True, resolution=2, seed=3)
    assert (found["results"][0]["q"], found["results"][0]["communities"]) == (result.q, result.communities)


def test_readable_output(run):
    assert "0.6362" in run("detect", "example")
    assert "Teachers (8)" in run("info", "simulated-school")
    assert all(name in run("datasets") for name in ("primary-school", "CC BY-NC-SA", "Stehlé"))


def test_the_sample_files_are_the_simulated_school(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("datasets", "--sample")
    run("datasets", "--sample")  # its own files are no obstacle
    sample = hypermod.read("simulated-log.csv", labels="simulated-roster.csv")
    assert content(sample) == content(hypermod.read("simulated-school"))
    assert "takes no names" in run("datasets", "hospital", "--sample", status=2)


def test_the_sample_replaces_no_other_file(run, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    roster = write("id,class\nAnn,1A\n", "simulated-roster.csv")
    assert "simulated-roster.csv already exists" in run("datasets", "--sample", status=2)
    assert list(tmp_path.iterdir()) == [roster] and "Ann" in roster.read_text()


def test_users_text_stays_text(run, write, tmp_path):
    data = write("=1+1,[bold]x,Zoë\n-5,Zoë\n")
    labels = write("id,node\nZoë,[red]@SUM(1)\n=1+1,@SUM(1)\n", "names.csv")
    assert "[red]@SUM(1)" in run("info", data, "--labels", labels)
    run("detect", data, "--labels", labels, "-o", tmp_path / "out.csv")
    header, *rows = csv.reader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert header == ["node", "k", "component", "community", "node (label)"]
    assert {row[0] for row in rows} == {"'=1+1", "[bold]x", "Zoë", "-5"}
    assert ["'=1+1", "3", "1", "1", "'@SUM(1)"] in rows


def test_export_as_hif(run, tmp_path):
    run("export", "simulated-school", "-o", path := tmp_path / "school.hif")
    assert content(hypermod.read(path))[:2] == content(hypermod.read("simulated-school"))[:2]
    run("export", "example", "-k", 3, "-o", path)
    assert hypermod.read(path).label_counts("community at k=3") == {"1-1": 4, "1-2": 4, "1-3": 4}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("info nowhere.csv", "no file or data set 'nowhere.csv'"),
        ("primary-shcool", "primary-school"),
        ("detect example -k 4", "no group of size 4"),
        ("detect example --method best", "spectral, search"),
        ("detect example --format xml", "no format 'xml'"),
        ("detect example --labels nowhere.csv", "nowhere.csv cannot be read"),
        ("detect example --from 12:00", "no times"),
        ("detect example -o no/such/folder.csv", "no folder"),
        ("export example -o picture.bmp", "cannot write"),
        ("datasets moon", "no data set 'moon'"),
    ],
)
def test_bad_input_exits_with_2(arguments, message, run):
    assert message in run(*arguments.split(), status=2)


def test_the_input_is_never_overwritten(run, write):
    path = write("a,b,c\n")
    assert "is the input" in run("detect", path, "-o", path, status=2)
    assert path.read_text() == "a,b,c\n"


def test_a_port_in_use(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "is in use" in run("example", "--port", taken.getsockname()[1], "--no-browser", status=2)
    assert not JOB_LOG.disabled


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
@pytest.mark.slow
def test_ctrl_c_stops_a_search(write):
    path = write(planted(4000, 10, 8000, inside=0.2).uniform(3).groups())
    command = [*HYPERMOD, "detect", path, "--format", "groups", "--method", "search", "--effort", "1000"]
    listen = lambda: signal.signal(signal.SIGINT, signal.default_int_handler)  # noqa: E731 - a shell may have turned it off
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=listen) as process:
        try:
            process.stderr.readline()
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(3)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()


@pytest.mark.slow
def test_the_wheel_runs_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), site := tmp_path / "site", "zip")
    code = "import hypermod_explorer.ui.page as page, hypermod_assets as a; print(page.__file__, *a.__path__)"
    done = subprocess.run([sys.executable, "-c", code], cwd=site, capture_output=True, text=True, check=True)
    assert all(path.startswith(str(site)) for path in done.stdout.split()[:2])
    assert {path.name for path in (site / "hypermod_assets").iterdir()} == {
        path.name for path in (ROOT / "assets").iterdir()
    }


def test_a_community_in_pieces_is_named(run):
    path = ROOT / "tests/engine/partitions/disconnected.csv"
    assert "pieces that no group joins" in run("detect", path, "-k", 2)
    (found, *_) = run("detect", path, "-k", 2, "--json")["results"]
    assert (found["q"], [one["pieces"] for one in found["in_pieces"]]) == (approx(0.6823, abs=1e-4), [2])
    assert "pieces" not in run("detect", "example")
