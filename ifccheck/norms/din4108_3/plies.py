"""One layer as it is modelled: its material's inputs, its thickness and its taper."""

import math
from dataclasses import dataclass, replace

from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.quantities import (
    CONDUCTIVITY,
    DENSITY,
    METRES,
    NUMBER,
    PERCENT,
    THERMAL_RESISTANCE,
    Quantity,
)
from ifccheck.core.substances import Kind, Trait

WATER_ABSORPTION = Quantity("kg/(m2*s^0.5)", "kg/(m2*h^0.5)", 1 / math.sqrt(3600), bare_is_shown=True)


class Material(Inputs):
    """A bound, and what the catalogue fills in, is a `Span` and no number; `layers.Layer` reads either."""

    pset = "DIN4108_Material"
    on = "material"
    holds_spans = True

    identity: str | None = declare(default=None, name="Is", en="Catalogue entry", de="Katalogeintrag")
    conductivity: float = declare(
        CONDUCTIVITY,
        0.003,
        450,
        name="ThermalConductivity",
        pset="Pset_MaterialThermal",
        en="Thermal conductivity λ",
        de="Wärmeleitfähigkeit λ",
    )
    mu_lower: float = declare(
        NUMBER,
        1,
        1e10,
        name="LowerVaporResistanceFactor",
        pset="Pset_MaterialHygroscopic",
        en="Vapour resistance factor μ",
        de="Diffusionswiderstandszahl μ",
    )
    mu_upper: float | None = declare(
        NUMBER,
        1,
        1e10,
        default=None,
        name="UpperVaporResistanceFactor",
        pset="Pset_MaterialHygroscopic",
        en="Second value of μ",
        de="Zweiter μ-Wert",
    )
    sd: float | None = declare(
        METRES,
        0.001,
        1e7,
        default=None,
        en="Equivalent air layer thickness s_d",
        de="Diffusionsäquivalente Luftschichtdicke s_d",
    )
    density: float | None = declare(
        DENSITY, 5, 20000, default=None, name="MassDensity", pset="Pset_MaterialCommon", en="Density", de="Rohdichte"
    )
    kind: Kind | None = declare(default=None, en="Kind of material", de="Stoffart")
    traits: tuple[Trait, ...] | None = declare(default=None, en="Traits", de="Merkmale")
    capillary: bool | None = declare(
        default=None, en="Takes up water by capillarity", de="Kapillar wasseraufnahmefähig"
    )
    air_resistance: float | None = declare(
        THERMAL_RESISTANCE,
        0.001,
        1,
        default=None,
        en="Thermal resistance of an air layer",
        de="Wärmedurchlasswiderstand einer Luftschicht",
    )
    water_absorption: float | None = declare(
        WATER_ABSORPTION,
        1e-6,
        2,
        default=None,
        en="Water absorption coefficient W_w",
        de="Wasseraufnahmekoeffizient W_w",
    )
    frame_share: float | None = declare(
        PERCENT,
        0,
        0.6,
        default=None,
        en="Share of studs or rafters in the layer's area",
        de="Flächenanteil der Ständer oder Sparren",
    )
    frame_conductivity: float | None = declare(
        CONDUCTIVITY, 0.03, 450, default=None, en="λ of the studs or rafters", de="λ der Ständer oder Sparren"
    )


@dataclass(frozen=True)
class Taper:
    """How a layer's thickness varies. `thicknesses` are those of parts of equal area, from thin to thick.

    There are none where only a name tells of the fall. It `is_guessed` where the body tapers and nothing says which
    of its layers does.
    """

    thinnest: float
    thickest: float
    thicknesses: tuple[float, ...]
    is_guessed: bool = False

    def shifted(self, by: float) -> "Taper":
        sizes = tuple(max(0.0, round(size + by, 4)) for size in (self.thinnest, self.thickest, *self.thicknesses))
        return replace(self, thinnest=sizes[0], thickest=sizes[1], thicknesses=sizes[2:])


@dataclass(frozen=True)
class Ply:
    """A layer as modelled. `ventilated` is the model's own flag. `named_as_tapered` is what its names say."""

    name: str
    thickness: float
    material: Material
    ventilated: bool = False
    taper: Taper | None = None
    named_as_tapered: bool = False

    def thickened(self, by: float) -> "Ply":
        return replace(self, thickness=self.thickness + by, taper=self.taper and self.taper.shifted(by))
