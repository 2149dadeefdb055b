"""Checks IFC building models against German building norms. The names here are the public interface."""

import importlib
from typing import TYPE_CHECKING, Any

from ifccheck.core.version import __version__

if TYPE_CHECKING:
    from ifccheck.core.errors import InputError
    from ifccheck.core.results import Finding, Status, Subject
    from ifccheck.pipeline import Report, check

__all__ = ["Finding", "InputError", "Report", "Status", "Subject", "__version__", "check"]

# Imported on first use, so that `ifccheck --help` does not load ifcopenshell.
_HOMES = {
    "check": "pipeline",
    "Report": "pipeline",
    "InputError": "core.errors",
    "Finding": "core.results",
    "Status": "core.results",
    "Subject": "core.results",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'ifccheck' has no attribute {name!r}")
        return getattr(importlib.import_module(f"ifccheck.{_HOMES[name]}"), name)
