"""A material's values: project file and sheet first, then the model, a hot-plate test, and the catalogue."""

from dataclasses import replace

from ifccheck.core.inputs import Given, Origin, Unusable
from ifccheck.core.messages import Text
from ifccheck.extract.context import Context
from ifccheck.ifc import materials as ifc
from ifccheck.mapping import catalogue
from ifccheck.norms.din4108_3.inputs import Material
from ifccheck.norms.din52612.design_value import tested_conductivity
from ifccheck.norms.din52612.inputs import PlateTest

_PRECEDENCE = {Origin.PROJECT: 0, Origin.SHEET: 0, Origin.MODEL: 1}
_VAPOUR = ("mu_lower", "mu_upper", "sd")


class MaterialValues:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._known: dict[ifc.Material, Material] = {}

    def of(self, material: ifc.Material) -> Material:
        if material not in self._known:
            given = _one_vapour_source(self._context.read.material(Material, material))
            self._known[material] = _with_catalogue(self._with_test(given, material), catalogue.match(material.name))
        return self._known[material]

    def _with_test(self, record: Material, material: ifc.Material) -> Material:
        """λ_R by DIN 52612 stands in where no usable λ is declared."""
        declared = record.entries.get("conductivity")
        if isinstance(declared, Given):
            return record
        test = self._context.read.material(PlateTest, material)
        tested = tested_conductivity(test) if test.has() else None
        if tested and declared:
            tested = replace(tested, doubt=Text("envelope.ignored", reason=declared.reason))
        return record.replaced(conductivity=tested) if tested else record


def _one_vapour_source(record: Material) -> Material:
    """μ and s_d are taken from one source, so that a corrected μ is not paired with the model's."""
    entries = dict(record.entries)
    ranks = {name: _PRECEDENCE[entry.origin] for name in _VAPOUR if isinstance(entry := entries.get(name), Given)}
    if not ranks:
        return record
    for name in _VAPOUR:
        if ranks.get(name) != min(ranks.values()):
            entries.pop(name, None)
    if "mu_upper" in entries and "mu_lower" not in entries:
        entries["mu_lower"] = entries.pop("mu_upper")
    return Material.of(entries, record.owner)


def _with_catalogue(record: Material, entry: catalogue.Entry | None) -> Material:
    kind = record.entries.get("kind")
    if entry is None or (isinstance(kind, Given) and entry.kind not in (None, kind.value)):
        return record
    typical = {
        "kind": entry.kind,
        "traits": entry.traits or None,
        "capillary": entry.capillary,
        "conductivity": entry.conductivity,
        "density": entry.density,
    }
    if not any(isinstance(record.entries.get(name), Given) for name in _VAPOUR):
        typical |= {"mu_lower": entry.mu, "sd": entry.sd}
    filled = {}
    for name, value in typical.items():
        present = record.entries.get(name)
        if value is not None and not isinstance(present, Given):
            ignored = Text("envelope.ignored", reason=present.reason) if isinstance(present, Unusable) else None
            filled[name] = Given(value, Origin.CATALOGUE, Text("envelope.from_catalogue", entry=entry.id), ignored)
    return record.replaced(**filled)
