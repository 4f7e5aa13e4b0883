"""The module in which `tick_length` was released. Programs that import it from here keep working."""

from hypermod.data.ticks import tick_length as tick_length
