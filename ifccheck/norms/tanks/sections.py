"""A stiffener together with the strip of plate that it is welded to."""

from typing import NamedTuple


class Section(NamedTuple):
    """`centroid` is measured from the back of the section; `inertia` is about the centroid."""

    area: float
    inertia: float
    centroid: float
    depth: float

    @property
    def modulus(self) -> float:
        """The smaller of the two."""
        return self.inertia / max(self.centroid, self.depth - self.centroid)


def plate(width: float, depth: float) -> Section:
    return Section(width * depth, width * depth**3 / 12, depth / 2, depth)


def stacked(*parts: Section) -> Section:
    """Parts that follow each other from the back, joined by Steiner's rule."""
    places, depth = [], 0.0
    for part in parts:
        places.append((part, depth + part.centroid))
        depth += part.depth
    area = sum(part.area for part in parts)
    centroid = sum(part.area * at for part, at in places) / area
    return Section(area, sum(part.inertia + part.area * (at - centroid) ** 2 for part, at in places), centroid, depth)
