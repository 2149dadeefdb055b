"""Keeps what was measured on a mesh for as long as the mesh lives, since each answer on trial reads the model anew."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

from ifccheck.geometry.mesh import Mesh

Result = TypeVar("Result")


def once_per_mesh(measure: Callable[[Mesh], Result]) -> Callable[[Mesh], Result]:
    """For a function of a mesh alone. Its result must not be changed, and must not hold the mesh."""
    known: WeakKeyDictionary[Mesh, Result] = WeakKeyDictionary()

    @wraps(measure)
    def remembered(mesh: Mesh) -> Result:
        if mesh not in known:
            known[mesh] = measure(mesh)
        return known[mesh]

    return remembered
