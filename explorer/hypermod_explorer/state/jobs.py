"""Running work on a background thread, where a newer job replaces an older one."""

import logging
import threading
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from hypermod import InputError
from hypermod.support.jit import on_compile
from hypermod.support.progress import Progress

Value = TypeVar("Value")
Dispatch = Callable[[Callable[[], None]], object]  # runs a function on the page's event loop

COMPILING = "Compiling the engine for this machine"
JOB_LOG = logging.getLogger("hypermod.jobs")
_BETWEEN_REPORTS = 0.15  # seconds between updates of the progress bar


class Status(NamedTuple):
    """What a job is doing, for the progress bar."""

    task: str
    share: float | None  # the share that is done, if it is known


STARTING = Status("Working", None)


class Cancelled(Exception):
    """The exception that a cancelled job's progress callback raises, to end the job."""


class Jobs:
    """A runner of one job at a time. Progress and results reach the page on its event loop."""

    def __init__(self, dispatch: Dispatch, report: Progress) -> None:
        self._dispatch = dispatch
        self._report = report
        self._stop = threading.Event()
        self._per_thread = threading.local()

    def cancel(self) -> None:
        self._stop.set()

    def post(self, callback: Callable[[], None]) -> None:
        """Run a callback on the page, unless the job has been replaced by then. Call this from the job's thread."""
        self._per_thread.deliver(callback)

    def start(
        self, work: Callable[[Progress], Value], done: Callable[[Value], None], failed: Callable[[str], None]
    ) -> None:
        """Cancel the current job and run `work`. Then call `done` with its value, or `failed` with a message."""
        self.cancel()
        stop = self._stop = threading.Event()
        last_report = 0.0

        def deliver(callback: Callable[[], None]) -> None:
            def unless_replaced() -> None:
                if not stop.is_set():  # a newer job may have started while this was on its way
                    callback()

            if not stop.is_set():
                self._dispatch(unless_replaced)

        def finish(callback: Callable[[], None]) -> None:
            def show_outcome() -> None:
                stop.set()  # drops any progress report that is still on its way
                try:
                    callback()
                except Exception as error:  # showing the result failed, and the user must know that the picture is old
                    failed(_message_for(error))

            deliver(show_outcome)

        def progress(task: str, share: float | None) -> None:
            nonlocal last_report
            if stop.is_set():
                raise Cancelled
            if time.monotonic() > last_report + _BETWEEN_REPORTS:
                last_report = time.monotonic()
                deliver(lambda: self._report(task, share))

        def report_compiling(share: float) -> None:
            deliver(lambda: self._report(COMPILING, share))

        def run() -> None:
            self._per_thread.deliver = deliver
            try:
                with on_compile(report_compiling):
                    value = work(progress)
                finish(lambda: done(value))
            except Cancelled:
                pass
            except Exception as error:
                message = _message_for(error)
                finish(lambda: failed(message))

        threading.Thread(target=run, daemon=True).start()


def _message_for(error: Exception) -> str:
    """Return a message for the user. An unexpected error is also logged with its traceback."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this."
    JOB_LOG.error("A job failed", exc_info=error)
    return f"hypermod has hit a fault of its own ({type(error).__name__}: {error}). The terminal has the details."
