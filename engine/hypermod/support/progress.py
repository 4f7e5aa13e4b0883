"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[str, float | None], None]
"""Called often with what is being done and the share done, if known. Raising from it stops the work."""


def silent(task: str, share: float | None) -> None:
    """Report to nobody."""
