"""The widths that Revit and Archicad write for each layer, as complex quantities."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.layers.accounts import Layering, alike
from ifccheck.ifc.materials import Component
from ifccheck.ifc.model import Element
from ifccheck.mapping.names import folded

_WIDTHS = ("width", "thickness", "skinthickness", "skin/componentthickness", "schichtdicke", "dicke")
_NUMBERED = re.compile(r"(?:component|komponente) (\d{1,3})", re.I)


class Widths:
    def __init__(self, context: Context, element: Element) -> None:
        found: dict[str, dict[tuple[str, str], list[float]]] = defaultdict(lambda: defaultdict(list))
        for prop in context.model.own_properties(element) if context.model.has_complex_properties else ():
            name, reading = prop.name.rpartition("/")[0], prop.readings[0]
            # The slash that parts the outer name from the inner stands in Archicad's inner names too.
            name = name.removesuffix("/Skin")
            inner = folded(prop.name[len(name) + 1 :])
            if name and inner in _WIDTHS and reading.unit == "m" and isinstance(reading.value, float):
                found[name][prop.pset, inner].append(reading.value)
        # Two sets may each list all layers, and one set may list a name twice.
        self._by_name = {name: next(iter(sets.values())) for name, sets in found.items()}

    def by_name(self, components: Sequence[Component]) -> tuple[Component, ...] | None:
        """Quantities are named like the layers, with "(2)" for a repeat, and may stand in another order."""
        seen: Counter[str] = Counter()
        found = []
        for component in components:
            name = component.name if component.name in self._by_name else component.material.name
            seen[name] += 1
            widths = self._by_name.get(f"{name} ({seen[name]})") or self._by_name.get(name, [])[seen[name] - 1 :]
            if not widths:
                return None
            found.append(replace(component, thickness=widths[0]))
        return tuple(found)

    def by_number(self, components: Sequence[Component]) -> Layering | None:
        """Archicad's "Component 1" and so on, for a material list. The list may start at either end."""
        numbered = {int(m[1]): widths[0] for name, widths in self._by_name.items() if (m := _NUMBERED.fullmatch(name))}
        if sorted(numbered) != list(range(1, len(components) + 1)):
            return None
        widths = [numbered[number] for number in sorted(numbered)]
        first, second = (
            tuple(replace(c, thickness=width) for c, width in zip(components, widths[::way], strict=True))
            for way in (1, -1)
        )
        rival = Layering(second, doubt=Text("layers.widths_reversed"), source="WIDTHS")
        return Layering(first, rivals=() if alike(first, second) else (rival,))

    def against(self, found: Layering) -> list[Layering]:
        """The rival that the quantities give to a layer set."""
        named = self.by_name(found.components)
        if named is None or alike(named, found.components):
            return []
        return [Layering(named, found.direction, doubt=Text("layers.by_widths"), source="WIDTHS")]
