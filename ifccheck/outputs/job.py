"""What writers may need beside the results."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ifccheck.ifc.geometry import Geometry
    from ifccheck.ifc.opening import Opened
    from ifccheck.outputs.pictures import Pictures


@dataclass
class Job:
    opened: "Opened"
    geometry: "Geometry"

    @cached_property
    def pictures(self) -> "Pictures":
        from ifccheck.outputs.pictures import Pictures

        return Pictures(self.opened.model, self.geometry)
