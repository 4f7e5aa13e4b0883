"""The "Random lab" and "Planted groups" reports. Both use simulated data, and not the data that is open."""

from functools import partial

import numpy as np
import pandas as pd

from hypermod.analysis import planted_lab, random_lab
from hypermod.analysis.lab import PEOPLE, PLANTED, SIZES, planted_detection, planted_sample, random_sample
from hypermod.layout.positions import shared_positions
from hypermod.partitions.matching import numbered_like
from hypermod.support.text import counted
from hypermod_explorer.model.cache import MB, Cache
from hypermod_explorer.reports.chance import RULE_OF_THUMB
from hypermod_explorer.reports.chart import ACCENT, PAPER, SOFT, WARM, Axis, Chart, Dot, Line, Open, Text
from hypermod_explorer.reports.report import Report, ReportRequest
from hypermod_explorer.reports.sketch import sketch
from hypermod_explorer.scene.drawing.colours import ALONE, COMMUNITY_COLOURS
from hypermod_explorer.scene.steps.captions import decimals
from hypermod_explorer.theme import THEME

_PEOPLE_COLOURS = dict(zip(PEOPLE, THEME.palettes.lab_people, strict=True))
_METHODS = {"spectral": ("the paper's method", ACCENT), "search": ("search", WARM)}
_POWERS = ("1", "0.1", "0.01", "10⁻³", "10⁻⁴", "10⁻⁵", "10⁻⁶")
_VERDICTS = (  # each with the least AMI that earns it
    (1 - 1e-9, "finds the planted groups"),
    (0.9, "nearly finds the planted groups"),
    (0.25, "finds the planted groups in part"),
    (-np.inf, "fails to find the planted groups"),
)
_sweeps = Cache(4 * MB)


def at_random(request: ReportRequest) -> Report:
    seed = request.analysis.settings.seed

    def report_of(table: pd.DataFrame) -> Report:
        whole = table[~table["fragmented"]]
        text = f"{len(table):,} simulated hypergraphs, in which each possible group is there with probability p. "
        text += "A hollow mark means that at least half are disconnected, so that a split can cut no group. "
        if len(whole):
            text += f"Connected samples reach Q = {decimals(whole['q'].max(), 2)}. "
        above = int((whole["q"] > RULE_OF_THUMB).sum())
        return Report(
            f"{above:,} of {counted(len(whole), 'connected random hypergraph')} score above Q = {RULE_OF_THUMB}.",
            text.strip(),
            [[_lab_chart(table, k, column, seed) for k in SIZES] for column in ("q", "component_share")],
            (3, 2),
            [(f"N = {people}", colour) for people, colour in _PEOPLE_COLOURS.items()],
            tables={"samples": table},
            hint="Click a mark to open its sample.",
        )

    return report_of(_sweeps.get(("random", seed), lambda: random_lab(**request.sampling(report_of))))


def _lab_chart(table: pd.DataFrame, k: int, column: str, seed: int) -> Chart:
    least = {3: 5e-5, 4: 1.5e-6}[k]
    ticks = {10.0**-power: words for power, words in enumerate(_POWERS) if 10.0**-power > least}
    x = Axis(least, 1.2, "probability p of a group", ticks, log=True)
    if column == "q":
        chart = Chart(f"k = {k}", x, Axis(-0.03, 1, "mean Q found"))
        chart.lines.append(Line([(x.low, RULE_OF_THUMB), (x.high, RULE_OF_THUMB)], SOFT, 1, dashed=True))
        chart.texts.append(Text(1.15 * x.low, RULE_OF_THUMB - 0.05, "rule of thumb", SOFT, "left"))
    else:
        chart = Chart("", x, Axis(-0.07, 1.07, "share in a component"))

    def dot(samples: pd.DataFrame, colour: str, size: float, alpha: float) -> Dot:
        first = samples.iloc[0]
        hollow = samples["fragmented"].mean() >= 0.5
        tip = f"N = {first['people']}, p = {first['p']:g}: Q = {decimals(samples['q'].mean(), 3)}, "
        tip += f"{samples['fragmented'].sum()} of {counted(len(samples), 'sample')} fragmented"
        sample = Open(partial(random_sample, seed, int(first["sample"])), {})
        return Dot(first["p"], samples[column].mean(), PAPER if hollow else colour, colour, size, alpha, tip, sample)

    for people, samples in table[table["k"] == k].dropna().groupby("people"):
        colour = _PEOPLE_COLOURS[people]
        means = [dot(at_p, colour, 9, 1) for _, at_p in samples.groupby("p")]
        rows = range(len(samples)) if column == "q" else ()
        singles = [dot(samples.iloc[[row]], colour, 4, 0.45) for row in rows]
        chart.dots = singles + chart.dots + means
        chart.lines.append(Line([(mean.x, mean.y) for mean in means], colour, 1.5))
    return chart


def with_planted_groups(request: ReportRequest) -> Report:
    seed = request.analysis.settings.seed
    noise = request.view_state.noise
    sample = planted_sample(noise, seed)
    groups = sample.uniform(3)
    q, ami, found = planted_detection(sample, "spectral")
    layout = shared_positions(sample, 0, request.progress) or {}
    positions = np.array([layout[node] for node in groups.nodes])
    truth = np.array([int(sample.labels["planted"][node]) - 1 for node in groups.nodes])
    sketches = []
    for title, numbers in (("Planted", truth), ("Found by the paper's method", numbered_like(truth, found))):
        sizes = np.bincount(numbers)
        paints = [COMMUNITY_COLOURS[one % len(COMMUNITY_COLOURS)] if sizes[one] > 1 else ALONE for one in numbers]
        sketches.append(sketch(title, groups.nodes, positions, groups.edges, paints, width=290))
    verdict = next(words for least, words in _VERDICTS if ami >= least)
    text = f"{PLANTED[0]} simulated people in {PLANTED[1]} planted groups, and {PLANTED[2]} triples. Noise is the "
    text += "share of triples drawn from everybody."

    def report_of(table: pd.DataFrame) -> Report:
        pure_noise = table[table["noise"] == 1]["q"]
        pure_noise_note = (
            f" At 100% noise there is nothing to find, yet Q is still {decimals(pure_noise.mean(), 2)}."
            if len(pure_noise)
            else ""
        )
        return Report(
            f"At {noise:.0%} noise the method {verdict}: AMI {decimals(ami, 2)}, Q = {decimals(q, 3)}.",
            text + pure_noise_note,
            [sketches, [_noise_chart(table, column, noise) for column in ("ami", "q")]],
            (5, 4),
            list(_METHODS.values()),
            tables={"samples": table},
            sample=Open(lambda: sample, {}),
        )

    return report_of(_sweeps.get(("planted", seed), lambda: planted_lab(**request.sampling(report_of))))


def _noise_chart(table: pd.DataFrame, column: str, noise: float) -> Chart:
    x = Axis(-0.03, 1.03, "noise", {share: f"{share:.0%}" for share in (0, 0.25, 0.5, 0.75, 1)})
    chart = Chart("", x, Axis(-0.06, 1.06, "AMI with the planted groups" if column == "ami" else "Q"))
    chart.lines.append(Line([(noise, -0.06), (noise, 1.06)], SOFT, 1, dashed=True))
    for method, samples in table.groupby("method"):
        name, colour = _METHODS[method]
        means = samples.groupby("noise")[column].mean()
        chart.lines.append(Line(list(means.items()), colour))
        for share, seed, value in zip(samples["noise"], samples["seed"], samples[column], strict=True):
            tip = f"{name} at {share:.0%} noise: {decimals(value, 2)}"
            sample = partial(planted_sample, share, seed)
            chart.dots.append(Dot(share, value, colour, colour, 6, 0.5, tip, Open(sample, {"method": method})))
    return chart
