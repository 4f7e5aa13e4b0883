"""From a table of any tabular format to its meetings."""

from hypermod._internal.text import counted, shortened
from hypermod.formats.contacts import read_contacts
from hypermod.formats.header import split_header
from hypermod.formats.lists import read_groups, read_membership, read_pairs
from hypermod.formats.options import FORMATS, Reading
from hypermod.formats.shape import shape_of
from hypermod.formats.table import Table, separated_by
from hypermod.meetings import Meetings

READERS = {"contacts": read_contacts, "groups": read_groups, "membership": read_membership, "pairs": read_pairs}


def read_tabular(table: Table, reading: Reading) -> Meetings:
    header, body, titles = split_header(table, reading.options.header)
    shape = shape_of(body, header, reading.options)
    reading.format = shape.format
    reading.notes.append(
        f"{table.name} is a {FORMATS[shape.format]} of {counted(len(body), 'row')}{separated_by(table)}, "
        f"{'with' if header else 'without'} a header. {shape.describe()}"
    )
    if titles:
        reading.set_aside("title lines", titles)
        reading.notes.append(f"The title {shortened(' '.join(table.row(0)))!r} was passed over.")
    return READERS[shape.format](shape, reading)
