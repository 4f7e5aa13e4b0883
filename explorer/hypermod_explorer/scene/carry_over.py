"""Letting one run end in the colours and numbers of another, where their communities overlap."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from hypermod.matching import heirs
from hypermod_explorer.scene.frames import Frame, partition_at

Key = TypeVar("Key", bound=Hashable)


def carried_over(frames: Sequence[Frame], reference: Sequence[Frame]) -> list[Frame]:
    """Both runs are of the same people."""
    old, old_colours = partition_at(reference, len(reference))
    new, new_colours = partition_at(frames, len(frames))
    matched = heirs(old, new)
    numbers = _permutation(matched)
    coloured = [(own, theirs) for own, theirs in matched.items() if own in new_colours and theirs in old_colours]
    colours = _permutation({new_colours[own]: old_colours[theirs] for own, theirs in coloured})

    def renamed(frame: Frame) -> Frame:
        return replace(
            frame,
            communities=[numbers.get(one, one) for one in frame.communities],
            focus=[numbers.get(one, one) for one in frame.focus],
            colours={numbers.get(one, one): colours.get(colour, colour) for one, colour in frame.colours.items()},
            trial=colours.get(frame.trial, frame.trial),
        )

    return list(map(renamed, frames))


def _permutation(wanted: Mapping[Key, Key]) -> dict[Key, Key]:
    """One that meets these wishes, but for those whose target is taken, and leaves all else where it can."""
    mapping: dict[Key, Key] = {}
    taken: set[Key] = set()
    for source, target in wanted.items():
        if target not in taken:
            mapping[source] = target
            taken.add(target)
    displaced = [target for target in mapping.values() if target not in mapping]
    vacated = [source for source in mapping if source not in taken]
    return mapping | dict(zip(displaced, vacated, strict=True))
