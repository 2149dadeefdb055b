"""Finds the walls, roofs and floors between rooms and the outside, and their layers from the inside out.

`sampling` probes each of the `sheets`, `layering` orders its layers, `stacks` joins elements that touch,
`surroundings` tells the `sides` from the `rooms` or else the `enclosure` by `obstacles`, `siting` weighs that with what
the model and the user say, and `cases` merges equal build-ups.
"""

from ifccheck.extract.envelope.cases import extract

__all__ = ["extract"]
