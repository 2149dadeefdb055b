"""A material's values: project file and material sheet first, then the model, a hot-plate test, the catalogue."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ifccheck.core.inputs import Given, Origin, Unusable
from ifccheck.core.messages import Text, Wording
from ifccheck.core.quantities import Span
from ifccheck.extract.context import Context
from ifccheck.extract.hot_plate_tests import with_named_group
from ifccheck.ifc import materials as ifc
from ifccheck.mapping import catalogue
from ifccheck.norms.din4108_3.layers import without_catalogue
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.norms.din52612.design_value import tested_conductivity
from ifccheck.norms.din52612.inputs import PlateTest

_PRECEDENCE = {Origin.PROJECT: 0, Origin.SHEET: 0, Origin.MODEL: 1}
_USERS = (Origin.PROJECT, Origin.SHEET)
_VAPOUR = ("mu_lower", "mu_upper", "sd")
_IDLE = {"AIR": ("density", *_VAPOUR), "MEMBRANE": ("density", "conductivity"), "COATING": ("density", "conductivity")}
# Factors beyond the catalogue's range, wide enough for the values that templates ship with.
_FAR_IN_CONDUCTIVITY, _FAR_IN_VAPOUR = 2.0, 3.0


class MaterialValues:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._known: dict[ifc.Material, Material] = {}

    def of(self, material: ifc.Material) -> Material:
        if material not in self._known:
            read, warnings = self._context.read.material(Material, material), self._context.model.warnings
            entry = _entry(read)
            warnings += [warning for warning in _against_answer(read, entry) if warning not in warnings]
            given = _one_vapour_source(_without_idle_faults(read, entry))
            self._known[material] = _with_catalogue(self._with_test(given, material), entry)
        return self._known[material]

    def _with_test(self, record: Material, material: ifc.Material) -> Material:
        """λ_R by DIN 52612 stands in where no λ is declared."""
        declared = record.entries.get("conductivity")
        if _is_stated(declared):
            return record
        test = with_named_group(self._context.read.material(PlateTest, material), material.name)
        tested = tested_conductivity(test) if test.has() else None
        if tested and isinstance(declared, Unusable):
            tested = replace(tested, doubt=Text("envelope.ignored", reason=declared.reason))
        return record.replaced(conductivity=tested) if tested else record


def answered(record: Material, answers: Mapping[str, Given]) -> Material:
    """What `MaterialValues` would have made of the material, had the project file given these too."""
    given = without_catalogue(record).replaced(**answers)
    return _with_catalogue(_one_vapour_source(given), _entry(given))


def is_ruled_out(record: Material, entry: catalogue.Entry) -> bool:
    """Whether a value that is stated of the material lies far outside the entry's range."""
    return any(_contradicted(record, entry, (*_USERS, Origin.MODEL)))


def usual_range(record: Material, field: str) -> Span | None:
    """The catalogue's range for one of the material's numbers, whatever is stated of it."""
    return _ranges(entry).get(field) if (entry := _entry(record)) else None


def _ranges(entry: catalogue.Entry) -> dict[str, Span | None]:
    return {"conductivity": entry.conductivity, "mu_lower": entry.mu, "sd": entry.sd, "density": entry.density}


def _entry(record: Material) -> catalogue.Entry | None:
    """The catalogue entry that somebody named for the material, else the one that its own name gives."""
    answer = record.entries.get("identity")
    return (
        catalogue.identified(record.owner, answer.value) if isinstance(answer, Given) else catalogue.match(record.owner)
    )


def _against_answer(record: Material, entry: catalogue.Entry | None) -> Iterator[Text]:
    """Yields a warning for each of the user's own values that does not suit the entry that they named."""
    answer, kind = record.entries.get("identity"), record.entries.get("kind")
    if not isinstance(answer, Given) or entry is None:
        return
    fields = [name for name, _ in _contradicted(record, entry, _USERS)]
    if isinstance(kind, Given) and kind.origin in _USERS and entry.kind not in (None, kind.value):
        fields.append("kind")
    for stated in map(record.entries.get, fields):
        if isinstance(stated, Given):
            yield Text("questions.overruled", first=answer.where, second=stated.where)


def _one_vapour_source(record: Material) -> Material:
    """μ and s_d are taken from one source, so that a corrected μ is not paired with the model's."""
    entries = dict(record.entries)
    ranks = {name: _PRECEDENCE[entry.origin] for name in _VAPOUR if isinstance(entry := entries.get(name), Given)}
    if not ranks:
        return record
    for name in _VAPOUR:
        # Only a model holds values that are unusable.
        rank = ranks.get(name, _PRECEDENCE[Origin.MODEL] if _is_stated(entries.get(name)) else None)
        if rank != min(ranks.values()):
            entries.pop(name, None)
    if isinstance(entries.get("mu_upper"), Given) and "mu_lower" not in entries:
        entries["mu_lower"] = entries.pop("mu_upper")
    return Material.of(entries, record.owner)


def _with_catalogue(record: Material, entry: catalogue.Entry | None) -> Material:
    kind, answer = record.entries.get("kind"), record.entries.get("identity")
    if entry is None:
        return record
    if isinstance(kind, Given) and entry.kind not in (None, kind.value):
        if not (isinstance(answer, Given) and answer.origin in _USERS and kind.origin == Origin.MODEL):
            return record
        record = Material.of({name: e for name, e in record.entries.items() if name != "kind"}, record.owner)
    typical = {
        "kind": entry.kind,
        "traits": entry.traits or None,
        "capillary": entry.capillary,
        "conductivity": entry.conductivity,
        "density": entry.density,
    }
    if not any(_is_stated(record.entries.get(name)) for name in _VAPOUR):
        typical |= {"mu_lower": entry.mu, "sd": entry.sd}
    where, filled = Text("envelope.from_catalogue", entry=Wording(entry.label)), {}
    if isinstance(answer, Given):
        where = Text("questions.as_answered", entry=where, where=answer.where)
    for name, value in typical.items():
        present = record.entries.get(name)
        if value is not None and not _is_stated(present):
            ignored = Text("envelope.ignored", reason=present.reason) if isinstance(present, Unusable) else None
            filled[name] = Given(value, Origin.CATALOGUE, where, ignored)
    for name, span in _ranges(entry).items():
        present = record.entries.get(name)
        if span and span.typical and isinstance(present, Given) and present.bounds:
            # The bound stays as it is. Only its typical value is the catalogue's, as nearly as it allows.
            usual = min(max(span.typical, present.value.low), present.value.high)
            filled[name] = replace(present, value=replace(present.value, typical=usual))
    rivals = {
        name: Given(span, Origin.CATALOGUE, where) for name, span in _contradicted(record, entry, (Origin.MODEL,))
    }
    return record.replaced(**filled).witnessed(**rivals)


def _contradicted(record: Material, entry: catalogue.Entry, origins: tuple[Origin, ...]) -> Iterator[tuple[str, Span]]:
    """The catalogue's ranges that these sources' values lie far outside. Either the name or the value is wrong."""
    for fields, span, factor in (
        (("conductivity",), entry.conductivity, _FAR_IN_CONDUCTIVITY),
        (("mu_lower", "mu_upper"), entry.mu, _FAR_IN_VAPOUR),
        (("sd",), entry.sd, _FAR_IN_VAPOUR),
    ):
        stated = [e.value for e in map(record.entries.get, fields) if isinstance(e, Given) and e.origin in origins]
        ends = [end for value in stated for end in ((value.low, value.high) if isinstance(value, Span) else (value,))]
        if span and ends and (max(ends) < span.low / factor or min(ends) > span.high * factor):
            yield fields[0], span


def _without_idle_faults(record: Material, entry: catalogue.Entry | None) -> Material:
    """An unusable value that no check reads of this kind of material, such as air's density, counts as blank."""
    stated = record.entries.get("kind")
    kind = stated.value if isinstance(stated, Given) else entry and entry.kind
    faults = {name: record.entries.get(name) for name in _IDLE.get(kind or "", ())}
    return record.replaced(**{name: replace(e, blank=True) for name, e in faults.items() if isinstance(e, Unusable)})


def _is_stated(entry: Given | Unusable | None) -> bool:
    """Whether somebody gave a value, usable or not. Nothing stands in for such a one."""
    return isinstance(entry, Given) or (entry is not None and not entry.blank)
