"""What communities mean, and whether they are real. Only the names listed here are public.

Tables are pandas frames, in which communities count from 1.
"""

from hypermod.analysis.across import across_resolution, across_sizes, across_time, flows
from hypermod.analysis.contacts import contact_totals, meeting_durations
from hypermod.analysis.lab import planted_lab, random_lab
from hypermod.analysis.labels import crosstab, describe, label_scores
from hypermod.analysis.mixing import alike_by_size, mixing_matrix
from hypermod.analysis.people import Person, bridges, community_shares, person, surprises
from hypermod.analysis.periods import periods
from hypermod.analysis.resampling import stability
from hypermod.analysis.significance import Chance, chance
from hypermod.data.ticks import tick_length

__all__ = [
    "Chance",
    "Person",
    "across_resolution",
    "across_sizes",
    "across_time",
    "alike_by_size",
    "bridges",
    "chance",
    "community_shares",
    "contact_totals",
    "crosstab",
    "describe",
    "flows",
    "label_scores",
    "meeting_durations",
    "mixing_matrix",
    "periods",
    "person",
    "planted_lab",
    "random_lab",
    "stability",
    "surprises",
    "tick_length",
]
