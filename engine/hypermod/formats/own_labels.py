"""Labels that stand in the data's own rows, beside the people they describe."""

import numpy as np

from hypermod._internal.arrays import Ints
from hypermod._internal.text import counted, listed
from hypermod.formats.names import label_stem
from hypermod.formats.options import Reading
from hypermod.formats.shape import Shape
from hypermod.formats.table import EMPTY


def read_own_labels(shape: Shape, ids: list[str], people: Ints, reading: Reading) -> None:
    for name, columns in _label_columns(shape, len(people)).items():
        codes = np.concatenate([shape.body.column(column) for column in columns])
        given = codes != EMPTY
        pairs, counts = np.unique(people.ravel()[given].astype(np.int64) << 32 | codes[given], return_counts=True)
        owners, values = pairs >> 32, pairs & 0xFFFFFFFF
        torn = np.flatnonzero(np.bincount(owners) > 1)
        if len(torn) > max(len(ids) / 4, 1):
            numbers = listed([column + 1 for column in columns])
            reading.notes.append(f"Column {numbers} changes from row to row for one person, so it is no label.")
            continue
        # The commonest value comes last and wins; spelling breaks a tie, so that row order never matters.
        votes = sorted(
            zip(counts.tolist(), (shape.body.cells[value] for value in values), owners.tolist(), strict=True)
        )
        reading.labels[name] = {ids[owner]: value for _, value, owner in votes}
        if len(torn):
            reading.warnings.append(
                f"{shape.body.name} gives more than one {name} for {counted(len(torn), 'person')} "
                f"({listed([ids[person] for person in torn])}). The commonest was kept."
            )


def _label_columns(shape: Shape, sides: int) -> dict[str, list[int]]:
    """For each label, its column for each of the row's people."""
    found: dict[str, list[int]] = {}
    for place, column in enumerate(shape.columns("label")):
        name = shape.name(column).lower()
        unnamed = "class" if place < sides else f"label {place // sides + 1}"
        found.setdefault((name if sides == 1 else label_stem(name)) or unnamed, []).append(column)
    if sides == 2 and shape.header:  # in "j, i, class_i, class_j", the endings say whose is whose
        first, second = (shape.name(column).lower() for column in shape.columns("person"))
        for columns in found.values():
            if len(columns) == 2 and _side(first, second) == _side(*map(shape.name, columns[::-1])):
                columns.reverse()
    return {name: columns for name, columns in found.items() if len(columns) == sides}


def _side(name: str, other: str) -> str:
    """What tells a column's name from its twin's."""
    name, other = name.lower(), other.lower()
    while name and other and name[0] == other[0]:
        name, other = name[1:], other[1:]
    while name and other and name[-1] == other[-1]:
        name, other = name[:-1], other[:-1]
    return name
