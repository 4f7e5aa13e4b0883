"""What is known about a data set, apart from its groups."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from hypermod.data.clock import Clock


@dataclass(frozen=True)
class About:
    """The title, source and clock of a data set, and how its files were read."""

    title: str = "Hypergraph"
    description: str = ""
    credit: str = ""  # licence and citation
    format: str = ""
    reading: tuple[str, ...] = ()  # how the files were read, a sentence each
    set_aside: Mapping[str, int] = field(default_factory=dict)  # what was not used, and how much of it
    warnings: tuple[str, ...] = ()
    clock: Clock = field(default_factory=Clock)
    meanings: Mapping[str, str] = field(default_factory=dict)  # label value → what it stands for
    tick: float | None = None  # seconds that each meeting lasts, where spans or bins were cut to that length
