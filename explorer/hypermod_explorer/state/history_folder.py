"""The history's folder on disk.

Each workspace is a subfolder that holds the members of a .hypermod file, so a change rewrites only the new members.
A subfolder's name starts with the id of its server. A running server holds a lock, and others leave its work alone.
"""

import io
import os
import secrets
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from filelock import FileLock, Timeout
from platformdirs import user_state_path

from hypermod import InputError
from hypermod.formats.files import File
from hypermod.support.progress import silent
from hypermod.support.saving import replacing
from hypermod_explorer.export.saved import MANIFEST
from hypermod_explorer.export.saved.members import Members
from hypermod_explorer.model.cache import MB
from hypermod_explorer.model.workspace import Workspace

MOST_BYTES = 500 * MB  # for this run's work, and as much again for that of earlier runs
MOST_WORKSPACES = 5  # kept by each run
MOST_RUNS = 5  # earlier runs whose work is kept
_SUMMARY = "summary.txt"
_ID_LENGTH = 8  # hexadecimal digits in a server's id
_ID_PATTERN = "[0-9a-f]" * _ID_LENGTH


@dataclass(frozen=True)
class KeptWork:
    """One workspace in the history."""

    folder: Path
    summary: str
    time: float  # when it last changed, in seconds since 1970
    size: int  # bytes

    @property
    def server(self) -> str:
        return self.folder.name.partition("-")[0]

    @property
    def token(self) -> str:
        return self.folder.name.partition("-")[2]

    def as_file(self) -> File:
        """Pack the folder into a .hypermod file in memory."""
        packed = io.BytesIO()
        try:
            with zipfile.ZipFile(packed, "w", strict_timestamps=False) as archive:
                for member in self.folder.iterdir():
                    archive.write(member, member.name)
        except OSError:
            raise InputError("That work is no longer kept on this machine.") from None
        return File("The kept work", packed.getvalue())


def user_folder() -> Path:
    """Return the folder in which this user's history is kept."""
    state = os.environ.get("HYPERMOD_STATE") or user_state_path("hypermod", appauthor=False)
    return Path(state).expanduser() / "history"


class HistoryFolder:
    """One server's access to the folder, for one thread at a time. It creates nothing until there is work to keep."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._server = secrets.token_hex(_ID_LENGTH // 2)
        self._lock: FileLock | None = None
        self._members: dict[str, Members] = {}  # by token
        self._only_uploads: dict[str, bool] = {}  # by token: whether opening the files again would bring it all back

    def own(self) -> list[KeptWork]:
        """Return the work that this server has written."""
        return self._works_of(self._server)

    def earlier(self) -> list[KeptWork]:
        """Return the work of servers that have ended, newest first."""
        works = [work for server in self._ended_servers() for work in self._works_of(server)]
        return sorted(works, key=lambda work: -work.time)

    def write(self, token: str, workspace: Workspace, summary: str) -> None:
        """Write a workspace. The manifest is replaced last and atomically, so a crash leaves the last whole state."""
        from hypermod_explorer.export.saved.writing import write_members

        self._claim()
        folder = self._folder_of(token)
        if not folder.is_dir():
            folder.mkdir(mode=0o700)
            self._members[token] = Members(partial(_write_member, folder))
        members = self._members[token]
        self._only_uploads[token] = not (workspace.bookmarks or workspace.sandboxes or workspace.renames)
        try:
            write_members(workspace, members, silent)
            members.put(_SUMMARY, summary)
        finally:
            if not (folder / MANIFEST).exists():
                self.remove(folder)
        stems = members.sweep()
        for member in folder.iterdir():
            if member.stem not in stems and member.name not in (MANIFEST, _SUMMARY):
                member.unlink()

    def remove_own(self, token: str) -> None:
        self.remove(self._folder_of(token))

    def remove(self, folder: Path) -> None:
        with suppress(FileNotFoundError):
            (folder / MANIFEST).unlink()  # first, so that what an interruption leaves is never offered
        with suppress(FileNotFoundError):
            shutil.rmtree(folder)
        self._members = {token: members for token, members in self._members.items() if folder != self._folder_of(token)}

    def prune_own(self, just_written: str) -> None:
        """Delete this run's workspaces that are over the limits: first those with only uploads, and then the oldest.

        Earlier runs' work is on offer, so it is never deleted to make room.
        """

        def rank(work: KeptWork) -> tuple[bool, bool, float]:
            return work.token != just_written, self._only_uploads[work.token], -work.time

        size = 0
        for count, work in enumerate(sorted(self.own(), key=rank), 1):
            size += work.size
            if count > MOST_WORKSPACES or size > MOST_BYTES:
                self.remove(work.folder)

    def prune_earlier(self) -> None:
        """Delete the oldest work of earlier runs that is over the limits. Call it before any is offered."""
        servers = set()
        size = 0
        for work in self.earlier():
            servers.add(work.server)
            size += work.size
            if len(servers) > MOST_RUNS or size > MOST_BYTES:
                self.remove(work.folder)

    def release(self) -> None:
        """Give up this server's lock, so that other servers offer its work."""
        if self._lock:
            self._lock.release()

    def _folder_of(self, token: str) -> Path:
        return self._root / f"{self._server}-{token}"

    def _lock_of(self, server: str) -> FileLock:
        return FileLock(self._root / f"{server}.lock", timeout=0, mode=0o600, thread_local=False)

    def _claim(self) -> None:
        """Create the folder if need be, and take the lock that marks this server as running."""
        self._root.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._root.chmod(0o700)
        if self._lock and Path(self._lock.lock_file).exists():
            return
        self._lock = self._lock_of(self._server)
        self._lock.acquire(timeout=5)

    def _ended_servers(self) -> Iterator[str]:
        """Yield the ids of the servers whose locks are free, and delete those lock files."""
        servers = {path.name[:_ID_LENGTH] for path in self._root.glob(f"{_ID_PATTERN}[.-]*")}
        for server in servers - {self._server}:
            lock = self._lock_of(server)
            try:
                lock.acquire()
            except Timeout:
                continue
            lock.release()
            with suppress(OSError):
                Path(lock.lock_file).unlink()
            yield server

    def _works_of(self, server: str) -> list[KeptWork]:
        works = []
        for folder in self._root.glob(f"{server}-*"):
            if not (folder / MANIFEST).exists():  # its first writing was cut short
                self.remove(folder)
                continue
            with suppress(FileNotFoundError):  # another server is removing it
                changed = (folder / MANIFEST).stat().st_mtime
                works.append(KeptWork(folder, _summary_in(folder), changed, _size(folder)))
        return works


def _summary_in(folder: Path) -> str:
    summary = folder / _SUMMARY
    return summary.read_text("utf-8", errors="replace") if summary.exists() else "Your work"


def _size(folder: Path) -> int:
    return sum(member.stat().st_size for member in folder.iterdir())


def _write_member(folder: Path, name: str, text: str) -> None:
    """Write one member atomically, so that only the user can read it."""
    data = text.encode(errors="backslashreplace")
    if _size(folder) + len(data) > MOST_BYTES:
        raise InputError(f"it is larger than {MOST_BYTES // MB:,} MB")
    with replacing(folder / name) as draft:
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
