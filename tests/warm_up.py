"""Compiles the kernels once, so that the tests' many processes do not each do so."""

from hypermod import analysis
from hypermod_explorer.model.settings import Settings
from tests.tab import Tab

if __name__ == "__main__":
    analysis.chance(Tab(Settings(method="search")).analysis.spectral_results[0], 1)
