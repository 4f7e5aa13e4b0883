"""Communities in hypergraphs, by hypermodularity. Only the names listed here are public."""

from hypermod.component import Component, Uniform
from hypermod.detection import detect
from hypermod.errors import InputError
from hypermod.formats.hif import write_hif
from hypermod.hypergraph import Hypergraph
from hypermod.reading import read
from hypermod.result import Result
from hypermod.score import hypermodularity
from hypermod.trace import Phase, Step, Trace

__all__ = [
    "Component",
    "Hypergraph",
    "InputError",
    "Phase",
    "Result",
    "Step",
    "Trace",
    "Uniform",
    "detect",
    "hypermodularity",
    "read",
    "write_hif",
]
