"""Finds people by id or by name."""

import unicodedata

from hypermod import Hypergraph
from hypermod.hypergraph import UNKNOWN
from hypermod_explorer.scene.names import PERSON_NAME


def people_matching(hypergraph: Hypergraph, typed: str) -> list[str]:
    """Return the ids of the best matches: by id, or else by the whole name, or else by parts of it in any order.

    Letter case and accents do not count.

    >>> school = Hypergraph([(1, 2, 3)], labels={"name": {1: "Zoë Ames", 2: "Zoe", 3: "Al Ames"}})
    >>> people_matching(school, "zoe"), people_matching(school, "ames z"), people_matching(school, "Ames")
    (['2'], ['1'], ['1', '3'])
    """
    if typed in hypergraph.nodes:
        return [typed]
    wanted = _normalised(typed)
    names = {
        node: _normalised(name) for node, name in hypergraph.labels.get(PERSON_NAME, {}).items() if name != UNKNOWN
    }
    return (
        [node for node in hypergraph.nodes if _normalised(node) == wanted]
        or [node for node, name in names.items() if name == wanted]
        or [node for node, name in names.items() if wanted and all(word in name for word in wanted.split())]
    )


def _normalised(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(letter for letter in letters if not unicodedata.combining(letter)).split())
