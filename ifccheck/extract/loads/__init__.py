"""Gives cladding and sheeting their site and their place on the building. It makes no cases of its own."""

from ifccheck.extract.loads.placings import Placings

__all__ = ["Placings"]
