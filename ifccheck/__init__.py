"""Checks IFC building models against German building norms."""

from typing import TYPE_CHECKING, Any

from ifccheck.core.errors import InputError

if TYPE_CHECKING:
    from ifccheck.pipeline import Report, check

__version__ = "0.1.0"
__all__ = ["InputError", "Report", "__version__", "check"]


def __getattr__(name: str) -> Any:
    # Late, so that `ifccheck --help` does not load ifcopenshell.
    if name in ("check", "Report"):
        from ifccheck import pipeline

        return getattr(pipeline, name)
    raise AttributeError(f"module 'ifccheck' has no attribute {name!r}")
