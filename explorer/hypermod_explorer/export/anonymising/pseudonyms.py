"""The pseudonyms p1, p2 and so on, which stand in for a data set's ids."""

import hashlib
import re

from hypermod import Hypergraph


class Pseudonyms(dict[str, str]):
    """Each person's pseudonym, by id.

    The shuffle is keyed by the data, so all exports agree with each other and only someone with the data can undo it.
    """

    def __init__(self, whole: Hypergraph) -> None:
        key = hashlib.sha256(repr(whole.nodes).encode())
        for uniform in map(whole.uniform, whole.edge_counts):
            key.update(uniform.edges.astype("<i4").tobytes() + uniform.weights.astype("<f8").tobytes())
        shuffled = sorted(whole.nodes, key=lambda node: hashlib.sha256(key.digest() + repr(node).encode()).digest())
        self._prefix = "p"
        while any(map(re.compile(rf"{self._prefix}\d+", re.IGNORECASE).fullmatch, whole.nodes)):
            self._prefix += "p"  # so that no pseudonym is another person's real id
        super().__init__({node: f"{self._prefix}{number}" for number, node in enumerate(shuffled, 1)})

    def __missing__(self, node: str) -> str:
        """Give the next pseudonym to someone who was added in the sandbox."""
        return self.setdefault(node, f"{self._prefix}{len(self) + 1}")
