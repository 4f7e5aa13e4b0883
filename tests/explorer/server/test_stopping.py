"""A signal always stops the server, and only after the history is written."""

import os
import signal
import subprocess
import sys

import pytest

from hypermod_explorer.state.history import History
from tests.support import ROOT, stop

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows cannot send these signals to one process")

SIGNALLED_IN_A_DESTRUCTOR = """
import pathlib, signal, sys
from hypermod_explorer.server import serving
from hypermod_explorer.server.access import Access
from hypermod_explorer.state import history
from tests.explorer.state.test_history import started

number = int(sys.argv[2])
signal.signal(number, signal.default_int_handler if number == signal.SIGINT else signal.SIG_DFL)

class Garbage:
    def __del__(self):  # Python swallows an exception that is raised here
        signal.raise_signal(number)

async def in_place_of_panel(shared):
    Garbage()

def write_with_a_second_signal(*arguments, write=history.History._write):
    signal.raise_signal(number)
    write(*arguments)

serving._start_panel = in_place_of_panel
history.History._write = write_with_a_second_signal
history._DELAY = 600  # so that only the stop can write it
tab = started(pathlib.Path(sys.argv[1]))
tab.keep_bookmarks([tab.here()])
serving.run_server(tab.shared, 0, Access(), False, False)
"""
SLOW_TO_STOP = """
import pathlib, signal, time
stops = []
for number in (signal.SIGINT, signal.SIGTERM):
    signal.signal(number, lambda *_: stops.append(True))
print("ready", flush=True)
deadline = time.monotonic() + 60
while not stops and time.monotonic() < deadline:
    time.sleep(0.01)
time.sleep(0.6)
pathlib.Path("written").touch()
"""
WITHOUT_INSTALLING = f"""
import runpy, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.path.insert(0, {str(ROOT / "scripts")!r})
import environment
environment.PYTHON = sys.executable
environment.prepare = lambda: None
"""
START_SCRIPT = f"runpy.run_path({str(ROOT / 'scripts/start.py')!r}, run_name='__main__')"
ANY_OTHER_SCRIPT = "environment.run(sys.executable, '-m', 'hypermod_explorer')"


@pytest.mark.parametrize("name", ["SIGTERM", "SIGINT", "SIGHUP"])
@pytest.mark.slow
def test_no_signal_is_swallowed_and_none_cuts_the_history_short(tmp_path, name):
    command = [sys.executable, "-c", SIGNALLED_IN_A_DESTRUCTOR, tmp_path, str(signal.Signals[name].value)]
    subprocess.run(command, cwd=ROOT, check=True, timeout=120)
    assert [work.summary for work in History(tmp_path).earlier] == ["Worked example, 1 bookmark"]


@pytest.mark.parametrize(
    ("script", "send", "name"),
    [(START_SCRIPT, "killpg", "SIGINT"), (START_SCRIPT, "kill", "SIGTERM"), (ANY_OTHER_SCRIPT, "killpg", "SIGINT")],
    ids=["Ctrl-C to start.py", "SIGTERM to start.py", "Ctrl-C to another script"],
)
def test_the_scripts_let_hypermod_finish(write, tmp_path, script, send, name):
    write(SLOW_TO_STOP, "hypermod_explorer.py")
    command = [sys.executable, "-c", WITHOUT_INSTALLING + script]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, start_new_session=True) as process:
        process.stdout.readline()
        getattr(os, send)(process.pid, signal.Signals[name])  # a terminal sends Ctrl-C to the whole group
        process.wait(60)
    assert (tmp_path / "written").exists()


def test_a_server_that_will_not_stop_is_killed_and_fails_its_test():
    deaf = "import signal, time; signal.signal(signal.SIGTERM, signal.SIG_IGN); print(flush=True); time.sleep(60)"
    with subprocess.Popen([sys.executable, "-c", deaf], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        with pytest.raises(AssertionError, match="did not stop"):
            stop(process, seconds=0.2)
    assert process.returncode == -signal.SIGKILL
