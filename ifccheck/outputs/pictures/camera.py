"""A perspective camera in metres and world coordinates."""

import math
from dataclasses import dataclass

import numpy as np

from ifccheck.core.arrays import Floats
from ifccheck.geometry.mesh import cross

FIELD_OF_VIEW = 45.0  # vertical, in degrees
ASPECT = 4 / 3
_TANGENT = math.tan(math.radians(FIELD_OF_VIEW / 2))


@dataclass(frozen=True, eq=False)
class Camera:
    position: Floats
    direction: Floats
    up: Floats

    @classmethod
    def framing(cls, points: Floats, azimuth: float, elevation: float, margin: float) -> "Camera":
        """Looks at the points from that bearing and height angle, from as near as shows them all."""
        back = np.array(
            [math.cos(azimuth) * math.cos(elevation), math.sin(azimuth) * math.cos(elevation), math.sin(elevation)]
        )
        right = np.array([-math.sin(azimuth), math.cos(azimuth), 0.0])
        axes = np.array([right, cross(back, right), back])
        seen = points @ axes.T
        middle = (seen.min(axis=0) + seen.max(axis=0)) / 2
        seen -= middle
        reach = np.maximum(np.abs(seen[:, 0]) / ASPECT, np.abs(seen[:, 1])) * margin / _TANGENT + seen[:, 2]
        return cls(middle @ axes + back * reach.max(), -back, axes[1])

    def view(self, points: Floats) -> Floats:
        """To the right, up, and ahead; the first two scaled so that the picture's edge is at ±ahead."""
        axes = np.array([cross(self.direction, self.up) / (_TANGENT * ASPECT), self.up / _TANGENT, self.direction])
        return np.asarray((points.reshape(-1, 3) - self.position) @ axes.T).reshape(points.shape)
