"""Long work that changes no setting, such as an export. Several can run at once, and none replaces another."""

from collections.abc import Callable

from hypermod.support.progress import Progress
from hypermod_explorer.state.jobs import STARTING, Dispatch, Jobs, Status, Value


class Tasks:
    """A tab's running tasks. The progress of the newest is shown."""

    def __init__(
        self, dispatch: Dispatch, show: Callable[[Status | None], None], failed: Callable[[str], None]
    ) -> None:
        self._dispatch = dispatch
        self._show = show
        self._failed = failed
        self._running: dict[Jobs, Status] = {}  # the newest last

    def start(self, work: Callable[[Progress], Value], done: Callable[[Value], None]) -> None:
        """Run `work` on a thread of its own, and then call `done` with its value on the page."""

        def report(task: str, share: float | None) -> None:
            self._running[jobs] = Status(task, share)
            self._show_newest()

        def finished(value: Value) -> None:
            self._end(jobs)
            done(value)

        def failed(message: str) -> None:
            self._end(jobs)
            self._failed(message)

        jobs = Jobs(self._dispatch, report)
        report(*STARTING)
        jobs.start(work, finished, failed)

    def cancel_newest(self) -> None:
        """Cancel the task whose progress is on show."""
        if self._running:
            self._end(list(self._running)[-1])

    def cancel_all(self) -> None:
        for jobs in self._running:
            jobs.cancel()
        self._running.clear()

    def _end(self, jobs: Jobs) -> None:
        jobs.cancel()
        self._running.pop(jobs, None)
        self._show_newest()

    def _show_newest(self) -> None:
        statuses = list(self._running.values())
        if len(statuses) > 1:
            task, share = statuses[-1]
            self._show(Status(f"{task} ({len(statuses) - 1} more under way)", share))
        else:
            self._show(statuses[0] if statuses else None)
