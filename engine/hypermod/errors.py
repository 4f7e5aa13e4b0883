"""Errors in the user's input, as opposed to faults in hypermod."""


class InputError(ValueError):
    """A file, an option or an argument cannot be used. The message names the cause.

    Examples
    --------
    >>> import hypermod
    >>> hypermod.Hypergraph([(1, 2)], weights=[0])
    Traceback (most recent call last):
    hypermod.errors.InputError: Every weight must be above 0.
    """


class LimitError(InputError):
    """The input is past one of the stated limits. The message names the limit."""
