"""What the checks need to know of a build-up as a whole, and of its site."""

from dataclasses import dataclass, field
from typing import Literal

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.quantities import (
    AREA_PER_LENGTH,
    CONDUCTIVITY,
    LENGTH,
    NUMBER,
    PERCENT,
    TEMPERATURE,
    THERMAL_RESISTANCE,
    THICKNESS,
    TRANSMITTANCE,
    Quantity,
)
from ifccheck.norms.din4108_3.plies import Material, Ply
from ifccheck.norms.loads.inputs import Location

NORM = Norm("din4108-3", "DIN 4108-3", "2014-11")
OPENINGS = Quantity("m2", "mm2", 1e-6, "IfcAreaMeasure", bare_is_shown=True)

Use = Literal["RESIDENTIAL", "AIR_CONDITIONED", "HUMID"]
Part = Literal["wall", "roof", "ceiling", "floor"]
Beyond = Literal["AIR", "GROUND", "UNHEATED"]
LayerSource = Literal["MATERIALS", "STYLES", "ASPECTS", "WIDTHS", "TYPE_NAME", "BODY", "OFFSETS"]


class Position(Inputs):
    """Found from the model; given, it corrects what was found."""

    pset = "DIN4108_Element"
    shapes_cases = True

    external: bool | None = declare(default=None, en="Part of the envelope", de="Teil der Gebäudehülle")
    beyond: Beyond | None = declare(default=None, en="What lies beyond the outer face", de="Außenseite grenzt an")
    inside: Literal["FIRST_LAYER", "LAST_LAYER"] | None = declare(
        default=None, en="The layer that faces the room", de="Raumseitige Schicht"
    )
    layers_from: LayerSource | None = declare(default=None, en="Source of the layers", de="Quelle der Schichten")
    layers: tuple[str, ...] | None = declare(
        default=None,
        en='Layers from the inside out, each like "Concrete 200 mm"',
        de='Schichten von innen nach außen, jede wie "Beton 200 mm"',
    )


class Stated(Inputs):
    """What the exporter claims. It is weighed, never relied on."""

    pset = "Pset_WallCommon"

    is_external: bool | None = declare(default=None, en="External, as exported", de="Außenbauteil laut Export")
    thermal_transmittance: float | None = declare(
        TRANSMITTANCE, 0.01, 100, default=None, en="U-value, as exported", de="U-Wert laut Export"
    )


class Details(Inputs):
    pset = "DIN4108_Element"

    ventilated: bool | None = declare(
        default=None,
        en="The outer air layer is ventilated",
        de="Die äußere Luftschicht ist belüftet",
        likeliest=(True,),
    )
    use: Use | None = declare(default=None, en="Use of the rooms behind it", de="Nutzung der angrenzenden Räume")
    green_roof: bool | None = declare(default=None, en="Green roof", de="Begrüntes Dach")
    sheltered: bool | None = declare(default=None, en="No driving rain reaches it", de="Ohne Schlagregenbeanspruchung")
    half_timbered: bool | None = declare(
        default=None,
        en="Half-timbered wall with an airtight inner layer",
        de="Fachwerkwand mit raumseitiger Luftdichtheitsschicht",
    )
    timber_annex_a: bool | None = declare(
        default=None, en="Timber wall to DIN 68800-2, Annex A", de="Holzbauwand nach DIN 68800-2, Anhang A"
    )
    small_format_cladding: bool | None = declare(
        default=None, en="Cladding of small, air-permeable pieces", de="Kleinformatige, luftdurchlässige Bekleidung"
    )
    joint_share: float | None = declare(
        PERCENT,
        0,
        0.5,
        default=None,
        en="Share of joints in a mortared cladding",
        de="Fugenanteil der angemörtelten Bekleidung",
    )
    repellent_mortar: bool | None = declare(
        default=None, en="Tiles are set in water-repellent mortar", de="Wasserabweisender Ansetzmörtel"
    )
    wall_vent_area: float | None = declare(
        AREA_PER_LENGTH,
        0,
        0.5,
        default=None,
        en="Opening of a cladding vented on one side",
        de="Lüftungsöffnung einer einseitig belüfteten Bekleidung",
    )
    vent_length: float | None = declare(
        LENGTH, 0.5, 200, default=None, en="Length of the roof's ventilated space", de="Länge des Lüftungsraums im Dach"
    )
    eaves_vent_area: float | None = declare(
        AREA_PER_LENGTH,
        0,
        0.5,
        default=None,
        en="Vent opening at each eaves or edge",
        de="Lüftungsquerschnitt je Traufe oder Dachrand",
    )
    ridge_vent_area: float | None = declare(
        AREA_PER_LENGTH,
        0,
        0.5,
        default=None,
        en="Vent opening at ridges and hips",
        de="Lüftungsquerschnitt an First und Grat",
    )
    maximum_u_value: float | None = declare(
        TRANSMITTANCE, 0.05, 6, default=None, en="Highest U-value allowed", de="Höchstwert des U-Werts"
    )
    air_layer_openings: float | None = declare(
        OPENINGS,
        0,
        0.5,
        default=None,
        en="Openings of the outer air layer, per m of wall or m² of roof",
        de="Öffnungen der äußeren Luftschicht, je m Wand oder m² Dach",
    )
    gap_level: Literal[0, 1, 2] | None = declare(
        default=None,
        en="Gaps in the insulation: level of ISO 6946",
        de="Luftspalte in der Dämmung: Stufe nach ISO 6946",
    )
    fastener_count: float | None = declare(
        NUMBER,
        0,
        100,
        default=None,
        en="Fasteners through the insulation, per m²",
        de="Befestiger durch die Dämmung, je m²",
    )
    fastener_diameter: float | None = declare(
        THICKNESS, 0.001, 0.05, default=None, en="Diameter of the fasteners", de="Durchmesser der Befestiger"
    )
    fastener_conductivity: float | None = declare(
        CONDUCTIVITY, 0.1, 450, default=None, en="λ of the fasteners", de="λ der Befestiger"
    )
    inverted_roof_correction: float | None = declare(
        TRANSMITTANCE, 0, 0.2, default=None, en="ΔU of an inverted roof", de="Zuschlag ΔU für ein Umkehrdach"
    )
    tapered_insulation: bool | None = declare(
        default=None, en="The roof's fall lies in its insulation", de="Das Dachgefälle liegt in der Dämmung"
    )
    thinnest_taper: float | None = declare(
        THICKNESS,
        0,
        1,
        default=None,
        en="Least thickness of tapered insulation that is modelled without its fall",
        de="Kleinste Dicke der ohne Gefälle modellierten Gefälledämmung",
    )
    outer_layers_count: bool | None = declare(
        default=None,
        en="Layers outside the waterproofing may count as insulation",
        de="Schichten außerhalb der Abdichtung dürfen angerechnet werden",
    )
    over_garage: bool | None = declare(
        default=None,
        en="The floor lies over a garage or a passage",
        de="Die Decke liegt über einer Garage oder Durchfahrt",
    )
    inner_field: bool | None = declare(
        default=None,
        en="The ground slab lies over 5 m from the building's edge",
        de="Die Bodenplatte liegt über 5 m vom Gebäuderand entfernt",
    )
    room_below: bool | None = declare(
        default=None, en="The heated room lies below the slab", de="Der beheizte Raum liegt unter der Platte"
    )
    waterproofed: bool | None = declare(
        default=None, en="The roof has waterproofing, and no tiles or sheets", de="Dach mit Abdichtung statt Deckung"
    )
    dark_and_unshaded: bool | None = declare(
        default=None, en="The roof is dark and unshaded", de="Das Dach ist dunkel und unverschattet"
    )
    corrosion: str | None = declare(
        default=None,
        pset="DIN4108_Proofs",
        en="Condensate does not corrode the metal that it wets: proven in",
        de="Tauwasser lässt das benetzte Metall nicht korrodieren: nachgewiesen in",
    )
    vertical_joints: Literal["CONSTRUCTIVE", "SEALED", "OPEN"] | None = declare(
        default=None, en="Vertical joints", de="Vertikalfugen"
    )
    horizontal_joints: Literal["OPEN_SILL", "SEALED"] | None = declare(
        default=None, en="Horizontal joints", de="Horizontalfugen"
    )
    sill_height: float | None = declare(
        THICKNESS,
        0,
        0.5,
        default=None,
        en="Sill height of the horizontal joints",
        de="Schwellenhöhe der Horizontalfugen",
    )


class Site(Inputs):
    pset = "Site"
    on = "site"

    use: Use | None = declare(default=None, en="Use of the rooms", de="Nutzung der Räume")
    rain_group: Literal[1, 2, 3] | None = declare(
        default=None, en="Driving rain group", de="Schlagregen-Beanspruchungsgruppe", likeliest=(2,)
    )
    annual_rainfall: float | None = declare(
        THICKNESS, 0.1, 5, default=None, en="Annual rainfall", de="Jahresniederschlag"
    )
    wind_exposure: Literal["VERY_SHELTERED", "SHELTERED", "NORMAL", "EXPOSED", "WINDY_REGION"] | None = declare(
        default=None, en="Exposure to wind (a high-rise is EXPOSED)", de="Windlage (Hochhäuser: EXPOSED)"
    )
    mining_subsidence: bool | None = declare(
        default=None, en="In an area of mining subsidence", de="Im Bergsenkungsgebiet"
    )
    indoor_temperature: float | None = declare(
        TEMPERATURE, 10, 40, default=None, en="Indoor temperature", de="Raumlufttemperatur"
    )
    indoor_humidity: float | None = declare(
        PERCENT, 0.1, 0.99, default=None, en="Indoor relative humidity", de="Relative Raumluftfeuchte"
    )
    outdoor_temperature: float | None = declare(
        TEMPERATURE, -40, 9, default=None, en="Outdoor temperature in winter", de="Außenlufttemperatur im Winter"
    )
    critical_humidity: float | None = declare(
        PERCENT,
        0.3,
        0.8,
        default=None,
        en="Critical surface humidity, where below 80 %",
        de="Kritische Oberflächenfeuchte, falls unter 80 %",
    )
    minimum_resistance: float | None = declare(
        THERMAL_RESISTANCE,
        0.3,
        10,
        default=None,
        en="Minimum insulation, in place of Table 3 of DIN 4108-2",
        de="Mindestwärmeschutz, statt Tabelle 3 der DIN 4108-2",
    )
    minimum_resistance_light: float | None = declare(
        THERMAL_RESISTANCE,
        0.3,
        10,
        default=None,
        en="Minimum insulation below 100 kg/m² and in a frame's bay, in place of 1.75",
        de="Mindestwärmeschutz unter 100 kg/m² und im Gefach, statt 1,75",
    )
    surface_resistances: float | None = declare(
        THERMAL_RESISTANCE,
        0.05,
        0.5,
        default=None,
        en="R_si + R_se for the U-value, in place of ISO 6946",
        de="R_si + R_se für den U-Wert, statt ISO 6946",
    )
    u_limits: Literal["EXISTING", "SIMPLIFIED", "BEG"] | None = declare(
        default=None,
        en="Limits on U: changes to an existing building, the simplified proof, or BEG funding",
        de="U-Höchstwerte: Änderung im Bestand, vereinfachter Nachweis oder BEG-Förderung",
    )
    later_limits: bool | None = declare(
        default=None,
        en="Hold passes against the limits of DIN 4108-3:2018 and 2024",
        de="Nachweise an den Grenzen der DIN 4108-3:2018 und 2024 messen",
    )


@dataclass(frozen=True)
class Rival:
    """The layers as another witness gives them. They stand in the order of the rivals of `Position.layers_from`."""

    plies: tuple[Ply, ...]
    other_orders: tuple[tuple[int, ...], ...] = ()


@dataclass(frozen=True)
class BuildUp:
    """`plies` run from inside to outside. `other_orders` lists, as indices, the orders that could not be ruled out."""

    part: Part
    plies: tuple[Ply, ...]
    position: Position
    details: Details
    site: Site
    other_orders: tuple[tuple[int, ...], ...] = ()
    pitch: float = 0.0
    stated_u_values: tuple[float, ...] = ()
    rivals: tuple[Rival, ...] = ()
    location: Location = field(default_factory=lambda: Location.of({}))
    is_far_from_edge: bool = False

    @property
    def materials(self) -> list[Material]:
        """Each material once, with those that only a rival has."""
        accounts = (self.plies, *(rival.plies for rival in self.rivals))
        return list(dict.fromkeys(ply.material for plies in accounts for ply in plies))
