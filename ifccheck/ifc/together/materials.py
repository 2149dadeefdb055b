"""The materials of a building's files, as those of one model."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace

from ifccheck.ifc.materials import Composition, Material, Materials
from ifccheck.ifc.model import Model
from ifccheck.ifc.properties import Property


def renumbered(properties: Iterable[Property], base: int) -> list[Property]:
    """Gives a file's properties the numbers that they have in the joined model."""
    return [replace(prop, entity=prop.entity + base) for prop in properties]


def content(prop: Property) -> Hashable:
    """What a property says, without the last digits, which differ with a file's units."""
    values = (
        (f"{r.value:.9g}" if type(r.value) in (int, float) else r.value, r.unit, r.relation) for r in prop.readings
    )
    return prop.pset, prop.name, *values


class JoinedMaterials(Materials):
    """Materials that several files describe alike are one, so that equal walls in them are one subject."""

    def __init__(self, bases: Mapping[Model, int]) -> None:
        self._bases = bases
        self._by_content: dict[Hashable, Material] = {}
        self._origins: dict[int, tuple[Model, Material]] = {}
        self._joined: dict[tuple[Model, int], tuple[Composition, Composition]] = {}

    def joined(self, model: Model, made: Composition) -> Composition:
        """Turns one file's composition into the joined model's."""
        # By identity, since equal compositions may differ in their materials' properties. The entry keeps it alive.
        if (key := (model, id(made))) not in self._joined:
            components = tuple(replace(c, material=self._one_for(model, c.material)) for c in made.components)
            self._joined[key] = made, replace(made, components=components)
        return self._joined[key][1]

    def layer_sets_named(self, name: str) -> list[Composition]:
        models = sorted(self._bases, key=lambda model: model.name)
        return [self.joined(model, made) for model in models for made in model.materials.layer_sets_named(name)]

    def styles(self, material: Material) -> frozenset[str]:
        if material.id not in self._origins:
            return frozenset()
        model, own = self._origins[material.id]
        return model.materials.styles(own)

    def every(self) -> list[Material]:
        return list(dict.fromkeys(self._one_for(model, m) for model in self._bases for m in model.materials.every()))

    def names(self) -> set[str]:
        return {name for model in self._bases for name in model.materials.names()}

    def set_names(self) -> set[str]:
        return {name for model in self._bases for name in model.materials.set_names()}

    def _one_for(self, model: Model, material: Material) -> Material:
        if not material.id:
            return material
        key = material.name, frozenset(map(content, material.properties)), model.materials.styles(material)
        if key not in self._by_content:
            base = self._bases[model]
            properties = tuple(renumbered(material.properties, base))
            self._by_content[key] = replace(material, id=material.id + base, properties=properties)
            self._origins[material.id + base] = model, material
        return self._by_content[key]
