"""SocioPatterns' JSON of intervals: for each person and each of their contacts, a list of starts and ends."""

from hypermod.data.meetings import Meetings
from hypermod.errors import InputError
from hypermod.formats.content import FileContent
from hypermod.formats.log import ReadLog
from hypermod.formats.readers.attributes import expect, id_text
from hypermod.formats.readers.network import Network, read_network


def is_intervals(content: FileContent) -> bool:
    document = content.json
    if not isinstance(document, dict) or not all(isinstance(contacts, dict) for contacts in document.values()):
        return False
    spans = next((spans for contacts in document.values() for spans in contacts.values() if spans), None)
    return isinstance(spans, list) and isinstance(spans[0], list) and len(spans[0]) == 2


def read_intervals(content: FileContent, log: ReadLog) -> Meetings:
    name = content.name
    network = Network(name)
    seen = set()
    for person, contacts in expect(content.json, dict, name, "the top level").items():
        network.nodes[id_text(person)] = {}
        for other, spans in expect(contacts, dict, name, f"the contacts of {person:.40}").items():
            where = f"the intervals of {person:.40} and {other:.40}"
            for span in expect(spans, list, name, where):
                if not isinstance(span, list) or len(span) != 2 or not all(type(time) in (int, float) for time in span):
                    raise InputError(f"{name}: {where} must each be a start and an end, but one is {span!r:.60}.")
                if (other, person, *span) not in seen:  # most intervals are listed under both of their people
                    seen.add((person, other, *span))
                    network.add_edge(len(seen), person, other, {"start": span[0], "end": span[1]})
    return read_network(network, "a list of contact intervals", log)
