"""The callback through which long work reports its progress."""

from collections.abc import Callable

Progress = Callable[[str, float | None], None]
"""Called often with what is being done and the share done, if known. Raising from it stops the work."""


def silent(task: str, share: float | None) -> None:
    """Ignore a progress report."""
