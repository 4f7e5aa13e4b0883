"""The colours, sizes and number formats of assets/theme.json, which the scripts read too."""

import json
from functools import cache
from types import SimpleNamespace
from typing import Any

from hypermod_explorer.assets import asset

THEME: Any = json.loads(asset("theme.json"), object_hook=lambda values: SimpleNamespace(**values))


def phase_colour(phase: str) -> str:
    """Return the colour of a phase of the method. The final result takes the accent colour."""
    return str(getattr(THEME.phases, phase, THEME.light.accent))


@cache
def styles(*names: str) -> tuple[str, ...]:
    """Return the theme as CSS, followed by the base style sheet and the named ones from assets/styles."""
    return _theme_css(), *(asset(f"styles/{name}.css") for name in ("base", *names))


def _theme_css() -> str:
    others = {"font": THEME.font, "ahead_alpha": THEME.timeline.ahead_alpha}
    rules = {":host, :root": vars(THEME.light) | others, ".dark": vars(THEME.dark)}
    rules |= {f".phase.{phase}": {"phase": colour} for phase, colour in vars(THEME.phases).items()}
    return "\n".join(f"{selector} {{ {_variables(values)} }}" for selector, values in rules.items())


def _variables(values: dict[str, Any]) -> str:
    return " ".join(f"--{name.replace('_', '-')}: {value};" for name, value in values.items())
