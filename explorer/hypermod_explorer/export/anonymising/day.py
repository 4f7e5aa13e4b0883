"""A day under other ids, and in another order, since the order of the ids would give them away."""

from dataclasses import replace

import numpy as np

from hypermod import Hypergraph
from hypermod.support.text import natural_key
from hypermod_explorer.export.anonymising.results import Pseudonyms
from hypermod_explorer.scene.day.day import DayView
from hypermod_explorer.scene.day.log import day_log
from hypermod_explorer.scene.scene import scene_of_people


def anonymous_day(view: DayView, whole: Hypergraph) -> DayView:
    """People keep their places and colours."""
    day = view.day
    names = Pseudonyms(whole)
    old_ids = day.scene.setting["ids"]
    order = sorted(range(len(old_ids)), key=lambda place: natural_key(names[old_ids[place]]))
    ids = [names[old_ids[place]] for place in order]
    sliced = names.hypergraph(day.sliced)
    new_places = {node: place for place, node in enumerate(ids)}
    places = np.array([new_places.get(node, -1) for node in sliced.nodes])
    scene = scene_of_people(ids, day.scene.positions[order], sliced if day.sliced is whole else names.hypergraph(whole))
    label = view.colouring.label
    return replace(
        view,
        day=replace(day, sliced=sliced, scene=scene, places=places, log=day_log(sliced, day.log.step, places)),
        colouring=replace(view.colouring, label=label | {"of": [label["of"][place] for place in order]}),
        selection=tuple(sorted(names[node] for node in view.selection)),
    )
