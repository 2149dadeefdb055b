"""Where the method does not apply (section 1)."""

from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.norms.din4108_3 import glaser
from ifccheck.norms.din4108_3.inputs import BuildUp, Site
from ifccheck.norms.din4108_3.layers import THINNEST_LEAF, Layer, Variant, resistance
from ifccheck.norms.din4108_3.vapour import partial_pressure
from ifccheck.norms.din4108_3.walls import main_leaf, runs

STANDARD_HUMIDITY = 0.5
_MOST_INNER_INSULATION = 1.0
_THINNEST_SOIL = 0.04
_ROUNDED_PRESSURE = 1.0


def indoor_climate(site: Site) -> tuple[float, float]:
    """Temperature and vapour pressure: the project's, else those of Table A.3."""
    temperature = site.indoor_temperature or glaser.THETA_I
    return temperature, partial_pressure(temperature, site.indoor_humidity or STANDARD_HUMIDITY)


def other_use(build_up: BuildUp) -> Text | None:
    use = build_up.details.use or build_up.site.use
    return Text(f"din4108_3.scope_{use.lower()}") if use not in (None, "RESIDENTIAL") and use else None


def other_climate(build_up: BuildUp) -> Text | None:
    """Rooms for which neither the calculation nor an exemption can vouch."""
    temperature, pressure = indoor_climate(build_up.site)
    outdoors = build_up.site.outdoor_temperature
    damper = pressure > glaser.P_I + _ROUNDED_PRESSURE or (build_up.site.indoor_humidity or 0) > STANDARD_HUMIDITY
    colder = temperature < glaser.THETA_I or (outdoors is not None and outdoors < glaser.THETA_E)
    return other_use(build_up) or (Text("din4108_3.scope_climate") if damper or colder else None)


def limit_of_method(build_up: BuildUp, variant: Variant, *, exempt: bool) -> Text | None:
    """Why a pass does not count for this build-up. A wall that is `exempt` does not depend on the method."""
    if limit := other_climate(build_up):
        return limit
    if _is_planted(build_up, variant):
        return Text("din4108_3.scope_green_roof")
    if build_up.part == "wall" and not exempt and _is_insulated_inside(variant):
        return Text("din4108_3.scope_inner_insulation")
    return None


def _is_planted(build_up: BuildUp, variant: Variant) -> bool:
    """As stated, and as the layers show. A thick layer of unknown kind on top of the waterproofing may be soil."""
    details, layers = build_up.details, variant.layers
    sealed = max((index for index, layer in enumerate(layers) if layer.kind == "MEMBRANE"), default=-1)
    on_roof = build_up.part == "roof"
    for layer in layers:
        if layer.kind == "VEGETATION" or (on_roof and "SOIL" in layer.traits):
            return bool(details.witnessed(green_roof=Given(True, Origin.CATALOGUE, layer.name)).green_roof)
    top = layers[-1]
    is_unknown = top.kind is None and top.thickness >= _THINNEST_SOIL and not top.insulates
    if on_roof and not variant.gap and is_unknown and 0 <= sealed < len(layers) - 1:
        return bool(details.either("green_roof", False, True))
    return bool(details.green_roof)


def _is_insulated_inside(variant: Variant) -> bool:
    layers = variant.active
    leaves = runs(layers, lambda layer: _is_leaf(layer) and layer.material)
    if (main := main_leaf(leaves, layers)) is None:
        return False
    wall = layers[main.start : leaves[-1].stop]
    two_leaves = any(layer.kind == "AIR" or layer.insulates for layer in wall)
    inner = [layer for layer in layers[: main.start] if layer.may_insulate or _is_leaf(layer)]
    if two_leaves or resistance(inner).high <= _MOST_INNER_INSULATION + 1e-9:
        return False
    for layer in filter(_is_leaf, wall):
        layer.use("kind", "capillary", "water_absorption")
    return any(layer.capillary is not False for layer in filter(_is_leaf, wall))


def _is_leaf(layer: Layer) -> bool:
    massive = layer.kind in ("MASONRY", "CONCRETE", "STONE") or (layer.kind is None and not layer.insulates)
    return massive and layer.thickness >= THINNEST_LEAF and not {"TIMBER_FRAME", "METAL_FRAME"} & set(layer.traits)
