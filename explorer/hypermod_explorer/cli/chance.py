"""The `chance` command."""

from typing import Annotated, Any

from hypermod import InputError, Result, analysis
from hypermod.analysis.ensemble import cluster
from hypermod.analysis.significance import CannotRewire, Chance
from hypermod.support.text import counted
from hypermod_explorer.cli.inputs import dataset_of, every_result, printed_settings
from hypermod_explorer.cli.options import AsJson, Data, EveryComponentFlags, Given, Scheduler, view_flags
from hypermod_explorer.cli.read_flags import ReadFlags
from hypermod_explorer.cli.terminal import print_json, print_table, progress_bar, say
from hypermod_explorer.model.communities import at_scale
from hypermod_explorer.model.selection import slice_of
from hypermod_explorer.model.settings import Settings
from hypermod_explorer.model.view_state import ViewState
from hypermod_explorer.scene.steps.captions import decimals, groups_of

_MOST_ROWS = 8  # components that are printed; the JSON has all


def chance(
    data: Data,
    given: EveryComponentFlags,
    given_view: Annotated[Given, view_flags("samples")],
    reading: ReadFlags,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> None:
    settings = Settings().with_given(given)
    samples = ViewState(**given_view).samples
    if settings.k is None:
        raise InputError("Say which group size to test, as in -k 3.")
    tested: list[tuple[Result, Chance | str]] = []
    by_shape: dict[tuple[bytes, bytes], Chance | str] = {}  # tiny components often have the same edges: test them once
    with cluster(scheduler) as executor:
        hypergraph = slice_of(dataset_of(data, reading), settings)
        results = [at_scale(result, settings.scale) for result in every_result(hypergraph, settings)]
        with progress_bar() as progress:
            for result in results:
                shape = (result.component.edges.tobytes(), result.component.weights.tobytes())
                if shape not in by_shape:
                    try:
                        by_shape[shape] = analysis.chance(
                            result, samples, seed=settings.seed, executor=executor, progress=progress
                        )
                    except CannotRewire as reason:
                        by_shape[shape] = str(reason)
                tested.append((result, by_shape[shape]))
    if as_json:
        return print_json(printed_settings(settings) | {"results": [_as_json(*pair) for pair in tested]})
    say(f"{hypergraph.about.title}, {groups_of(settings.k)}, against {counted(samples, 'rewiring')}", "bold")
    statistic = "evidence" if settings.is_fitted else "Q"
    header = ("component", "people", "groups", statistic, f"rewired {statistic}", "p", "verdict")
    print_table(header, [_as_row(*pair) for pair in tested[:_MOST_ROWS]], numeric=6)
    if len(tested) > _MOST_ROWS:
        say(f"Not shown: {counted(len(tested) - _MOST_ROWS, 'smaller component')}. --json has them all.")
    return None


def _as_json(result: Result, found: Chance | str) -> dict[str, Any]:
    """Return a component's entry in the JSON. `found` is its test, or the reason why it cannot be rewired."""
    own = {"k": result.component.k, "component": result.component.number, "q": result.q}
    if isinstance(found, str):
        return own | {"null_mean": None, "null_sd": None, "p": None, "samples": 0, "apart": 0, "verdict": found}
    names = ("statistic", "observed", "null_mean", "null_sd", "p", "samples", "apart", "verdict")
    return own | {name: getattr(found, name) for name in names}


def _as_row(result: Result, found: Chance | str) -> tuple[object, ...]:
    part = result.component
    observed = result.q if result.evidence is None else result.evidence
    own = (part.number, len(part.nodes), len(part.edges), decimals(observed))
    if isinstance(found, str):
        return *own, "", "", found
    rewired = f"{decimals(found.null_mean, 3)} ± {decimals(found.null_sd, 3)}"
    return *own, rewired, f"{found.p:.2g}", found.verdict
