"""How many communities and labels a chart shows in full, and what it says about the rest."""

from hypermod.support.text import counted

MOST_IN_FULL = 30  # enough for the classes of a large school, and about as many names as fit down a laptop's screen


def shown_of(count: int) -> int:
    """Return how many of this many rows to show in full. A pool of one row would hide its name and save no room.

    >>> shown_of(12), shown_of(31), shown_of(32)
    (12, 31, 30)
    """
    return count if count <= MOST_IN_FULL + 1 else MOST_IN_FULL


def pooling_note(what: str, people: int, where: str) -> str:
    """Say what is pooled, how many people that is, and where the chart puts them."""
    return f"{what}, with {counted(people, 'person')}, are pooled in {where}."
