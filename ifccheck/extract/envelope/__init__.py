"""Finds the walls, roofs and floors between rooms and the outside, and their layers from the inside out.

`sampling` places lines on each of the `dividers`, `probing` finds what they cross, `stacks` joins elements that touch,
`layering` orders the layers, `surroundings` tells the `sides` from the `rooms` or else the `enclosure` by `obstacles`,
`placing` weighs that with what the model and the user say, and `cases` merges equal build-ups.
"""

from ifccheck.extract.envelope.cases import extract

__all__ = ["extract"]
