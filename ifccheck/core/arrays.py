"""Names for numpy's array types, and helpers for working on many ranges of indices at once."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]


def members(starts: Integers, counts: Integers) -> Integers:
    """Lists the members of ranges given by start and count, one range after the other."""
    values: Integers = (starts - (np.cumsum(counts) - counts)).repeat(counts)
    values += np.arange(len(values))
    return values


def places_in(ordered: Integers, values: Integers) -> Integers:
    """Finds the place of each value in a sorted array, or -1 where it is absent."""
    places = np.searchsorted(ordered, values)
    return np.where(np.append(ordered, -2)[places] == values, places, -1)


def spread(starts: Integers, counts: Integers) -> tuple[Integers, Integers]:
    """Lists the members of ranges given by start and count: the range that each belongs to, and its value."""
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(len(which)) + (starts - (np.cumsum(counts) - counts))[which]
