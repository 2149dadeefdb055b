"""What DIN 4119, DIN 6625-2 and DVS 2205-2 have in common, and the tank that none of them covers."""

from ifccheck.norms.tanks import scope

__all__ = ["scope"]
