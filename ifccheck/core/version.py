"""The release of ifccheck."""

__version__ = "0.1.0"
