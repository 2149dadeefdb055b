"""The shapes of a building's files as one `Geometry`."""

import inspect
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from ifccheck.ifc.model import Element
from ifccheck.ifc.opening import Opened
from ifccheck.ifc.shapes.bodies import Geometry
from ifccheck.ifc.together.model import JoinedModel

# These look at an element's parts too, which may stand in other files.
_ACROSS_FILES = ("whole_mesh",)


class JoinedGeometry(Geometry):
    """Hands each question about one element to the geometry of its file, which has been moved to the common place."""

    _model: JoinedModel

    def __init__(self, model: JoinedModel, files: Sequence[Opened]) -> None:
        self._model, self._of_file = model, {file.model: file.geometry for file in files}
        self.broken = set()
        for name, method in inspect.getmembers(Geometry, inspect.isfunction):
            if list(inspect.signature(method).parameters)[1:2] == ["element"] and name not in _ACROSS_FILES:
                setattr(self, name, partial(self._ask, name))

    def prepare(self, elements: Iterable[Element]) -> None:
        by_file = defaultdict(list)
        for home, own in map(self._model.local, elements):
            by_file[home].append(own)
        for home, members in by_file.items():
            self._of_file[home].prepare(members)

    def _ask(self, name: str, element: Element, *arguments: Any, **options: Any) -> Any:
        home, own = self._model.local(element)
        geometry = self._of_file[home]
        answer = getattr(geometry, name)(own, *arguments, **options)
        if own.id in geometry.broken:
            self.broken.add(element.id)
        return answer
