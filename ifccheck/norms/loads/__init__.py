"""Wind and snow from the site, after DIN EN 1991-1-4 and -1-3 with their national annexes. It has no checks."""

from ifccheck.norms.loads import inputs

__all__ = ["inputs"]
