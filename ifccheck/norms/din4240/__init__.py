"""DIN 4240:1962-04: impact tests on dense concrete."""

from ifccheck.norms.din4240 import strength, uniformity

__all__ = ["strength", "uniformity"]
