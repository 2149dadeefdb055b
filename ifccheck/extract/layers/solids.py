"""What a body's solids say of its layers, by their thicknesses, surface styles and shape aspects."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.extract.envelope.dividers import Divider
from ifccheck.extract.envelope.stacks import TOUCHING, Line
from ifccheck.extract.layers.accounts import CAVITY, SAME_THICKNESS, UNKNOWN, Layering, alike, kind_of, substantial
from ifccheck.ifc.materials import Component, Material


class Solids:
    """The solids along the line with the most usual sequence of thicknesses. `spans` holds (start, end, item)."""

    def __init__(self, context: Context, divider: Divider, lines: Sequence[Line]) -> None:
        self._context, self._divider = context, divider
        keys = [tuple(round(end - start, 3) for start, end, _ in line.solids) for line in lines]
        counts = Counter(keys)
        best = max(range(len(lines)), key=lambda n: (counts[keys[n]], len(keys[n]), keys[n]), default=None)
        self.spans = [] if best is None else lines[best].solids
        self.overlap = any(start < before[1] - SAME_THICKNESS for before, (start, _, _) in pairwise(self.spans))
        self.are_layers = len(self.spans) > 1 and not self.overlap

    def layers(self, components: Sequence[Component]) -> tuple[Component, ...]:
        """Gives each of these its solid's thickness, and puts air into the gaps."""
        layers: list[Component] = []
        for (start, end, _), component, before in zip(self.spans, components, (None, *self.spans), strict=False):
            if before and start - before[1] > TOUCHING:
                layers.append(Component(CAVITY, thickness=round(start - before[1], 6)))
            layers.append(replace(component, thickness=round(end - start, 6)))
        return tuple(layers)

    def fit(self, components: Sequence[Component]) -> bool:
        """Whether these are as thick as the solids, one by one."""
        return len(components) == len(self.spans) and all(
            abs((component.thickness or 0.0) - (end - start)) <= SAME_THICKNESS
            for component, (start, end, _) in zip(components, self.spans, strict=True)
        )

    def of_parts(self) -> Layering:
        """The layers of an element whose parts are its solids."""
        if self.overlap:
            return Layering((), problem=Text("envelope.solids_overlap"))
        parts, components = {part.id: part for part in self._divider.parts}, []
        for *_, item in self.spans:
            materials = set(self._context.model.materials_of(parts[item]))
            components.append(Component(materials.pop() if len(materials) == 1 else Material(0, parts[item].name)))
        return Layering(self.layers(components), 1, Text("envelope.order_by_parts"))

    def direction_of(self, components: tuple[Component, ...]) -> Layering | None:
        """Orders layers of known thickness. Thicknesses are matched first, since names can be on the wrong solid."""
        bodies = [c for c in components if (c.thickness or 0.0) > 1e-6]
        if len(self.spans) < 2 or len(bodies) != len(self.spans):
            return None
        basis = Text("envelope.order_by_solids")
        forwards, backwards = self.fit(bodies), self.fit(bodies[::-1])
        if forwards != backwards:
            return Layering(components, 1 if forwards else -1, basis)
        for named in (self._by_styles(bodies), self._by_aspects(bodies)):
            if named is None or not self.fit(named):
                continue
            if alike(named, bodies) or alike(named, bodies[::-1]):
                return Layering(components, 1 if alike(named, bodies) else -1, basis)
            return Layering(tuple(named), 1, basis) if len(bodies) == len(components) else None
        return None

    def measure(self, components: tuple[Component, ...]) -> Layering | None:
        """Gives materials without thicknesses those of the solids: by style, by aspect name, or else by their order."""
        if not self.spans or self.overlap:
            return None
        basis = Text("envelope.order_by_solids")
        styled, named = self._by_styles(components), self._by_aspects(components)
        if named is None:
            if styled:
                return Layering(self.layers(styled), 1, basis, source="STYLES")
            listed = self._by_list_order(components)
            doubt = Text("envelope.solids_in_list_order")
            return Layering(self.layers(listed), 1, basis, doubt) if listed else None
        by_aspects = Layering(self.layers(named), 1, basis, source="ASPECTS")
        layers = self.layers(styled or self._corrected_by_styles(named))
        if alike(layers, by_aspects.components):
            return by_aspects
        if styled:  # Revit names the wrong solids, and colours the right ones.
            guess = Text("layers.aspects_outvoted")
            return Layering(layers, 1, basis, source="STYLES", outvoted=(by_aspects,), guess=guess)
        return replace(by_aspects, rivals=(Layering(layers, 1, basis, Text("layers.by_styles"), source="STYLES"),))

    def against(self, found: Layering) -> Layering:
        """Adds the rival that the solids give to layers that were read without them."""
        if not self.are_layers:
            return found
        own, rival = found.components, None
        bodies = [c for c in own if (c.thickness or 0.0) > 1e-6]
        along = (bodies if len(bodies) == len(self.spans) else substantial(bodies))[:: found.direction or 1]
        styled = self._by_styles(bodies) or self._by_any_materials_style(bodies)
        if styled := styled or (found.direction and self._by_kinds_of_styles(along)) or None:
            rival = Layering(self.layers(styled), 1, doubt=Text("layers.by_styles"), source="STYLES")
        elif len({component.material for component in own}) == 1 and not self.fit(along):
            rival = self._against_one_material(own[0])
        elif found.direction and len(along) == len(self.spans):
            order = along[::-1] if self.fit(along[::-1]) and not self.fit(along) else along
            rival = Layering(self.layers(order), 1, doubt=Text("layers.by_solids"), source="BODY")
        if rival is None:
            return found
        if len(own) == 1:
            if all(component.material == own[0].material for component in rival.components):
                return replace(found, guess=Text("layers.solids_alike", count=len(self.spans)))
            return replace(found, rivals=(*found.rivals, rival))
        fitting = [way for way in (1, -1) if alike(own[::way], rival.components)]
        if found.direction in fitting or (not found.direction and len(fitting) == 2):
            return found
        if fitting and not found.direction:
            return replace(found, direction=fitting[0], basis=Text("envelope.order_by_solids"))
        if fitting:  # Turned round, with the films that have no solid.
            rival = replace(rival, components=own, direction=fitting[0])
        return replace(found, rivals=(*found.rivals, rival))

    def _against_one_material(self, only: Component) -> Layering:
        """Exporters give a layered element one of its materials. The others are known by their styles, if at all."""
        styles, items = self._styles(), {item for *_, item in self.spans}
        own = self._looks(only.material)
        if len(items) == 1 or (styles[0] and len(set(styles)) == 1):
            components = [only] * len(styles)
        else:
            components = [
                only if found & own else Component(Material(0, min(found)) if found else UNKNOWN) for found in styles
            ]
        doubt = Text("layers.one_material", count=len(styles))
        return Layering(self.layers(components), 1, doubt=doubt, source="BODY")

    def _styles(self) -> list[frozenset[str]]:
        styles = self._context.geometry.item_styles(self._divider.element)
        return [styles.get(item, frozenset()) for *_, item in self.spans]

    def _looks(self, material: Material) -> frozenset[str]:
        """The styles that stand for a material. Some exporters link none, and give them the material's name."""
        return (self._context.model.materials.styles(material) if material.id else frozenset()) | {material.name}

    def _styled_as(self, components: Sequence[Component]) -> list[list[Component]]:
        """For each solid, those of the components whose style it has."""
        looks = [(component, self._looks(component.material)) for component in components]
        return [[component for component, own in looks if own & styles] for styles in self._styles()]

    def _by_styles(self, components: Sequence[Component]) -> list[Component] | None:
        """Where each solid's style names one material, and no material is left over."""
        options = self._styled_as(components)
        if any(len({component.material.name for component in found}) != 1 for found in options):
            return None
        named = [_nearest(found, span) for found, span in zip(options, self.spans, strict=True)]
        needed = [c for c in components if c.thickness is None] or substantial(components)
        if {c.material.name for c in needed} - {c.material.name for c in named}:
            return None
        # One colour on the whole element says nothing of its solids.
        return named if len({c.material.name for c in named}) > 1 else None

    def _by_any_materials_style(self, own: Sequence[Component]) -> list[Component] | None:
        """Where there are more solids than layers, their styles may name materials that the element lacks."""
        if len(self.spans) <= len(own) or not all(self._styles()):
            return None
        others = self._styled_as([Component(material) for material in self._context.model.materials.every()])
        options = [first or second for first, second in zip(self._styled_as(own), others, strict=True)]
        if any(len({component.material.name for component in found}) != 1 for found in options):
            return None
        return [found[0] for found in options] if len(set(self._styles())) > 1 else None

    def _by_kinds_of_styles(self, own: Sequence[Component]) -> list[Component] | None:
        """Where the styles have names of their own, but name the layers' kinds of material in another order."""
        styled = [{kind_of(Material(0, name)) for name in names} for names in self._styles()]
        kinds = [kind_of(component.material) for component in own]
        if None in kinds or styled == [{kind} for kind in kinds] or any(len(found) != 1 for found in styled):
            return None
        if Counter(kind for found in styled for kind in found) != Counter(kinds):
            return None
        options = ([c for c in own if kind_of(c.material) in found] for found in styled)
        return [_nearest(found, span) for found, span in zip(options, self.spans, strict=True)]

    def _by_aspects(self, components: Sequence[Component]) -> list[Component] | None:
        aspects, left, named = self._context.geometry.aspect_names(self._divider.element), list(components), []
        for span in self.spans:
            name = aspects.get(span[2])
            if not (options := [c for c in left if name and name in (c.name, c.material.name)]):
                return None
            named.append(_nearest(options, span))
            left.remove(named[-1])
        return None if left else named

    def _corrected_by_styles(self, named: Sequence[Component]) -> list[Component]:
        """Exchanges materials between solids, where styles are known for only some, or stand for several."""
        options, order = self._styled_as(named), list(named)
        for place, wanted in enumerate(options):
            if wanted and order[place] not in wanted:
                free = (n for n, component in enumerate(order) if component in wanted and component not in options[n])
                if (other := next(free, None)) is not None:
                    order[place], order[other] = order[other], order[place]
        return order

    def _by_list_order(self, components: Sequence[Component]) -> list[Component] | None:
        styles = self._context.geometry.item_styles(self._divider.element)
        items = list(styles)
        if len(items) != len(components) or any(item not in styles for *_, item in self.spans):
            return None
        looks = zip(
            styles.values(), (self._context.model.materials.styles(c.material) for c in components), strict=True
        )
        agree = [bool(own & listed) for own, listed in looks if own and listed]
        named = [components[items.index(item)] for *_, item in self.spans]
        is_whole = {c.material.name for c in named} == {c.material.name for c in components}
        return named if is_whole and sum(agree) >= len(agree) / 2 else None


def _nearest(options: Sequence[Component], span: tuple[float, float, int]) -> Component:
    return min(options, key=lambda component: abs((component.thickness or 0.0) - (span[1] - span[0])))
