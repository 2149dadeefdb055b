"""The least thermal resistance of an element, without its surfaces (Table 3)."""

from dataclasses import dataclass, replace

from ifccheck.core.quantities import Span
from ifccheck.norms.din4108_3.construction import is_framed, uncounted
from ifccheck.norms.din4108_3.heat import Flux, Heat, Section
from ifccheck.norms.din4108_3.inputs import BuildUp
from ifccheck.norms.din4108_3.layers import Layer, Variant, has_room_below, total
from ifccheck.norms.din4108_3.tapers import at_end

LIGHT_BELOW = 100.0  # kg/m²
_USUAL, _SHELTERED, _OVER_AIR, _LIGHT, _FRAMED_MEAN = 1.2, 0.9, 1.75, 1.75, 1.0
_ANY_DENSITY = Span(5.0, None, 8000.0)


@dataclass(frozen=True)
class Minimum:
    """What one variant must reach: `heavy` from 100 kg/m² on, else `light`. That is also what a frame's bay needs."""

    heavy: float
    light: float
    mass: Span
    is_framed: bool

    def mean(self, harsh: bool | None) -> float:
        """The least resistance of the whole element. Its mass is at its lowest if `harsh`; None is typical."""
        if self.is_framed:
            return _FRAMED_MEAN
        mass = {True: self.mass.low, False: self.mass.high, None: self.mass.typical or self.mass.low}[harsh]
        return self.light if mass < LIGHT_BELOW * (1 - 1e-9) else self.heavy

    def utilisation(self, flux: Flux, harsh: bool | None) -> float:
        in_bay = self.light / max(flux.bay, 1e-6) if self.is_framed else 0.0
        return max(self.mean(harsh) / flux.resistance(harsh), in_bay)


class Proof(Heat):
    """The hunt for Table 3's verdict on one variant, at its thinnest place.

    A `cautious` one counts no doubtful layer outside the waterproofing, instead of asking for it.
    """

    def __init__(self, build_up: BuildUp, variant: Variant, *, cautious: bool = False) -> None:
        layers = tuple(Layer(at_end(x.ply, thinnest=True), x.flow) if x.ply.taper else x for x in variant.active)
        variant = replace(variant, active=layers)
        self.left_out = uncounted(build_up, variant, cautious=cautious)
        self.minimum = _minimum(build_up, variant)
        section = Section(build_up, variant, whole=False, left_out=self.left_out)
        super().__init__(section, self.minimum.utilisation)

    def use_densities(self) -> None:
        """Makes the finding rest on the layers' densities, where the element's mass matters."""
        minimum = self.minimum
        if not minimum.is_framed and any(minimum.heavy <= x.resistance() < minimum.light for x in self.outcomes):
            for layer in self.section.variant.active:
                layer.use("density")


def mass_of(layer: Layer) -> Span:
    """In kg/m². Air and films weigh nothing, unless their density is given."""
    weightless = Span.exactly(0.0) if layer.is_film or layer.kind == "AIR" else _ANY_DENSITY
    return (layer.span("density") or weightless).times(layer.thickness)


def _minimum(build_up: BuildUp, variant: Variant) -> Minimum:
    """The project's own minimum holds for every element, and lowers none over outside air."""
    site, heavy = build_up.site, _row(build_up)
    own, light = site.minimum_resistance, site.minimum_resistance_light or _LIGHT
    if own is not None:
        heavy = max(own, heavy) if heavy == _OVER_AIR else own
    mass = total([mass_of(layer) for layer in variant.active])
    return Minimum(heavy, max(light, heavy), mass, is_framed(variant.active))


def _row(build_up: BuildUp) -> float:
    beyond = build_up.position.beyond
    if build_up.part == "wall":
        return _USUAL
    if has_room_below(build_up):
        return _SHELTERED if beyond == "UNHEATED" else _USUAL
    if beyond == "UNHEATED":
        return _OVER_AIR if build_up.details.either("over_garage", True, False) else _SHELTERED
    return _SHELTERED if beyond == "GROUND" else _OVER_AIR
