"""Finds the walls, roofs and floors between heated rooms and all else, in six steps.

1. `dividers` picks the walls, slabs and coverings.
2. `layout` finds how these and the air between them lie, and joins those that touch into `stacks`. Only this step is
   costly. It reads no inputs, and is kept with the model.
3. `climates` says which volumes of air are heated, unheated or outdoors.
4. `placing` takes as envelope each stack between a heated volume and another, also in the `patches` between lines.
5. `closure` follows the rest of the heated volumes' boundary, and `summary` adds it all up.
6. `cases` runs the steps, the third and fourth through `buildings`, and merges equal build-ups.
"""

from ifccheck.extract.envelope.cases import extract

__all__ = ["extract"]
