"""The product that a sheet is, from all its witnesses: properties, names, a maker's table and the body."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.extract.sheeting.names import grade_in, sizes_in
from ifccheck.mapping.makers_table import MakersTable, Row
from ifccheck.mapping.project import Project
from ifccheck.norms.din18807.inputs import BY_NAME, DIMENSIONS, STIFFENERS, Product, Resistance, is_same_size
from ifccheck.norms.din18807.sheet import Sheet, TableRow

# A body may be drawn without its zinc.
_SAME_GAUGE = 0.045e-3
_FLANGES = ("top_flange_width", "bottom_flange_width")


@dataclass(frozen=True)
class Witnesses:
    """What speaks of a product besides its properties.

    `labels` are the names of its type, element and material, and `names` those parts of them that are about the
    sheet. `drawn` has the fields of `Product` as the sheet is laid.
    """

    labels: Sequence[str]
    names: Sequence[str]
    drawn: Mapping[str, Any]
    thickness: float | None


def makers_table(project: Project) -> MakersTable:
    """Reads the tables that the project file names."""
    return MakersTable(project.sheeting_tables, (*Product.specs(), *Resistance.specs()), project.profile)


def with_product(sheet: Sheet, witnesses: Witnesses, table: MakersTable) -> Sheet:
    """Completes the sheet's product and gives it its rows of the maker's table."""
    product = _with_names(sheet.product, witnesses.names)
    designation = product.peek("designation") or ""
    if position := dict(sizes_in(designation)).get("position"):
        said = Given(position, Origin.MODEL, Text("din18807.from_name", name=designation), BY_NAME)
        product = product.witnessed(position=said)
    if witnesses.thickness:
        drawn = Given(
            witnesses.thickness, Origin.GEOMETRY, Text("din18807.from_thickness"), Text("din18807.drawn_gauge")
        )
        product = _held_against(product, "nominal_thickness", drawn)
    product, rows = _listed(product, witnesses, table)
    if len({row.gauge for row in rows}) == 1:
        only = replace(rows[0].inputs["nominal_thickness"], doubt=Text("din18807.only_gauge"))
        product = product.filled(nominal_thickness=only)
    gauge = product.peek("nominal_thickness") or 0.0
    own_rows = [row for row in rows if abs(row.gauge - gauge) < 1e-8]
    for candidates in (own_rows, rows):
        product = _with_tabled(product, _agreed(candidates))
    product = _with_drawn(product, witnesses.drawn, bool(rows))
    sheet = replace(sheet, product=product, is_listed=bool(rows), table=_table_rows(rows, product.peek("position")))
    return replace(sheet, resistance=_against_table(sheet, gauge))


def _held_against(product: Product, name: str, other: Given) -> Product:
    """Takes the other witness's value where there is none, and as a rival where it differs by more than rounding."""
    own = product.peek(name)
    if own is not None and name == "nominal_thickness" and abs(own - other.value) < _SAME_GAUGE:
        return product
    if own is not None and name in DIMENSIONS and is_same_size(own, other.value):
        return product
    return product.witnessed(**{name: other})


def _with_names(product: Product, names: Sequence[str]) -> Product:
    for name in names:
        said = Given(None, Origin.MODEL, Text("din18807.from_name", name=name), BY_NAME)
        for field, value in sizes_in(name):
            product = _held_against(product, field, replace(said, value=value))
        # Tools give any steel part a structural grade by default, so that only ever speaks against a stated one.
        if (grade := grade_in(name)) and (grade.is_coated_strip or product.has("yield_strength")):
            product = product.witnessed(yield_strength=replace(said, value=grade.yield_strength))
    return product


def _listed(product: Product, witnesses: Witnesses, table: MakersTable) -> tuple[Product, list[Row]]:
    """Finds the rows by the designation; without one by a name, or else by height and rib width."""
    stated = product.peek("designation")
    names = [stated] if stated else [] if product.has("designation") else witnesses.labels
    exact = [*names, *(name.rpartition(":")[2] for name in names)]
    rows = next(filter(None, (*map(table.rows, exact), *map(table.rows_named_in, names))), [])
    form = product.peek("form") or "TRAPEZOIDAL"
    # The values of a plain sheet are too high for the perforated one that is named after it.
    if rows and (stated or form in ("TRAPEZOIDAL", _form(rows[0]))):
        return product, rows
    # A section that is given in full, or a designation that no table lists, is not some other maker's product.
    if product.has("designation", *_FLANGES):
        return product, []
    sizes = {name: product.peek(name) or witnesses.drawn.get(name) for name in ("profile_height", "rib_width")}
    alike = [rows for rows in table.products if _has_sizes(rows[0], sizes) and _form(rows[0]) == form]
    if len(alike) != 1:
        return product, []
    designation = replace(alike[0][0].inputs["designation"], doubt=Text("din18807.by_sizes"))
    return product.filled(designation=designation), alike[0]


def _form(row: Row) -> str:
    named = dict(sizes_in(row.designation)).get("form", "TRAPEZOIDAL")
    return str(row.inputs["form"].value if "form" in row.inputs else named)


def _has_sizes(row: Row, sizes: Mapping[str, float | None]) -> bool:
    listed = dict(sizes_in(row.designation)) | {name: given.value for name, given in row.inputs.items()}
    return all(size and name in listed and is_same_size(size, listed[name]) for name, size in sizes.items())


def _agreed(rows: list[Row]) -> dict[str, Given]:
    """The product's values on which these rows do not differ."""
    names = [spec.field for spec in Product.specs() if spec.field not in ("nominal_thickness", "position")]
    found = {name: [row.inputs[name] for row in rows if name in row.inputs] for name in names}
    return {name: given[0] for name, given in found.items() if len({entry.value for entry in given}) == 1}


def _with_tabled(product: Product, tabled: Mapping[str, Given]) -> Product:
    """A name's figures are rounded, so the table's take their place. Other differences are rivals."""
    for name, given in tabled.items():
        if name in DIMENSIONS and _is_named(product, name):
            named = product.entries[name]
            assert isinstance(named, Given)
            product = product.replaced(**{name: given})
            for witness in (named, *named.rivals):
                product = _held_against(product, name, replace(witness, rivals=()))
    return product.filled(**tabled)


def _is_named(product: Product, name: str) -> bool:
    entry = product.entries.get(name)
    return isinstance(entry, Given) and entry.doubt == BY_NAME


def _with_drawn(product: Product, drawn: Mapping[str, Any], is_listed: bool) -> Product:
    where = Text("din18807.from_outline")
    if position := _drawn_position(product, drawn, is_listed):
        product = product.witnessed(position=position)
        drawn = _turned_over(drawn) if position.value == "NEGATIVE" else drawn
    is_as_drawn = all(is_same_size(product.peek(n) or drawn[n], drawn[n]) for n in DIMENSIONS if n in drawn)
    if is_as_drawn and not product.has(*STIFFENERS):
        product = product.filled(**{n: Given(drawn[n], Origin.GEOMETRY, where) for n in STIFFENERS if n in drawn})
    for name in (name for name in DIMENSIONS if name in drawn):
        size = Given(drawn[name], Origin.GEOMETRY, where)
        if is_as_drawn and _is_named(product, name):
            product = product.replaced(**{name: replace(size, rivals=getattr(product.entries[name], "rivals", ()))})
        product = _held_against(product, name, size)
    return product


def _drawn_position(product: Product, drawn: Mapping[str, Any], is_listed: bool) -> Given | None:
    """Which way up the body shows the product. Flanges that are about equally wide do not tell."""
    if _FLANGES[0] not in drawn:
        return None
    where = Text("din18807.from_outline")
    if not is_listed and not product.has("position", *_FLANGES):
        # Nothing else describes the product, so it is what the body shows.
        return Given("POSITIVE", Origin.GEOMETRY, where)
    top, bottom = (drawn[name] for name in _FLANGES)
    own_top, own_bottom = (product.peek(name) for name in _FLANGES)
    if is_same_size(top, bottom) or (own_top and own_bottom and is_same_size(own_top, own_bottom)):
        return None
    if not own_top and not own_bottom:
        return Given(
            "POSITIVE" if top > bottom else "NEGATIVE", Origin.GEOMETRY, where, Text("din18807.wide_flange_up")
        )
    misfits = {
        position: sum(abs(own - size) for own, size in zip((own_top, own_bottom), sizes, strict=True) if own)
        for position, sizes in (("POSITIVE", (top, bottom)), ("NEGATIVE", (bottom, top)))
    }
    return Given(min(misfits, key=misfits.__getitem__), Origin.GEOMETRY, where)


def _turned_over(drawn: Mapping[str, Any]) -> dict[str, Any]:
    sides = {"top": "bottom", "bottom": "top"}
    turned = {}
    for name, size in drawn.items():
        side, _, rest = name.partition("_")
        turned[f"{sides.get(side, side)}_{rest}"] = size[::-1] if isinstance(size, tuple) else size
    if "web_stiffener_levels" in turned:
        steps = zip(turned["web_stiffener_levels"], turned["web_stiffener_heights"], strict=True)
        turned["web_stiffener_levels"] = tuple(round(drawn["profile_height"] - a - b, 5) for a, b in steps)
    return turned


def _table_rows(rows: list[Row], position: str | None) -> tuple[TableRow, ...]:
    """The rows that have resistances. Several of one gauge are numbered, beginning with the position as laid."""
    found, seen = [], Counter[str]()
    for row in sorted(rows, key=lambda row: row.position != (position or "POSITIVE")):
        product, values = (
            {s.field: row.inputs[s.field] for s in kind.specs() if s.field in row.inputs}
            for kind in (Product, Resistance)
        )
        if values:
            seen[owner := f"{row.designation}, {row.gauge * 1e3:g} mm"] += 1
            owner += f" ({seen[owner]})" if seen[owner] > 1 else ""
            found.append(TableRow(row.gauge, Product.of(product, owner), Resistance.of(values, owner)))
    return tuple(found)


def _against_table(sheet: Sheet, gauge: float) -> Resistance:
    """A resistance on the element that is above all that the table has for its gauge gets the table's as a rival."""
    own = sheet.resistance
    rows = [row.resistance for row in sheet.rows if abs(row.gauge - gauge) < 1e-8]
    for name in (s.field for s in Resistance.specs() if s.type is float and own.peek(s.field)):
        listed = [given for row in rows if isinstance(given := row.entries.get(name), Given)]
        if listed and own.peek(name) > 1.01 * (best := max(listed, key=lambda given: given.value)).value:
            own = own.witnessed(**{name: best})
    return own
