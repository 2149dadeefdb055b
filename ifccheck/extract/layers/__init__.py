"""What a wall, slab or stack is made of: its layers, their order, and where the model contradicts itself on them.

`layering` reads one element. Its witnesses are the `usage`, the `solids`, the `widths`, the `type_layers` and the
`body`; each gives one of the `accounts`, among which the user chooses by `settling`. `ordering` lines up a placed
stack from the inside out, and refuses `stand_ins`.
"""

# The envelope uses these modules, and they its dividers and lines. It has to be loaded first.
import ifccheck.extract.envelope  # noqa: F401
