"""Reads the placements and bodies of elements as meshes. `bodies.Geometry` is the way in."""
