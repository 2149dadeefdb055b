"""Pictures of elements in their surroundings, rendered without a GPU."""

from ifccheck.outputs.pictures.views import Pictures, View

__all__ = ["Pictures", "View"]
