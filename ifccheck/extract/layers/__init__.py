"""What a wall, slab or stack is made of: its layers, their order, and where the model contradicts itself on them."""

# The envelope uses these modules, and they its dividers and lines. It has to be loaded first.
import ifccheck.extract.envelope  # noqa: F401
