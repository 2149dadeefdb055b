"""Inputs for fixings, details and the parts that only some sheets have."""

from typing import Literal

from ifccheck.core.inputs import Inputs, declare
from ifccheck.core.quantities import (
    AREA_MASS,
    AREA_PER_LENGTH,
    COUNT,
    FORCE,
    LENGTH,
    NUMBER,
    PERCENT,
    SECTION_AREA,
    STRESS,
    TEMPERATURE,
    THICKNESS,
)

Grade = Literal[1, 2, 3]


class Details(Inputs):
    pset = "DIN18807_Details"

    support_material: Literal["STEEL", "CONCRETE", "MASONRY", "TIMBER"] = declare(
        en="Material of the supports", de="Art der Unterkonstruktion"
    )
    fixed_at_once: bool = declare(
        en="Sheets are fixed as soon as they are laid", de="Befestigung unmittelbar nach dem Verlegen"
    )
    bearing_part: Literal["STEEL_FLAT", "STEEL_SECTION", "TIMBER", "DOWELS", "UNLOADED_PINS", "RING_BEAM", "NONE"] = (
        declare(en="Fixing ground on concrete or masonry", de="Auflagerteil auf Beton oder Mauerwerk")
    )
    bearing_part_thickness: float = declare(
        THICKNESS, 0.001, 0.4, en="Thickness of the bearing part", de="Dicke des Auflagerteils"
    )
    driven_pins: bool = declare(en="The sheets are fixed with driven pins", de="Befestigung mit Setzbolzen")
    heavy_partitions: bool | None = declare(
        default=None,
        en="The floor carries walls other than light partitions",
        de="Decke trägt andere als leichte Trennwände",
    )
    free_movement: bool = declare(
        en="The details let the sheet move with temperature",
        de="Temperaturverformung ist konstruktiv zwängungsfrei möglich",
    )
    allowed_slip: float = declare(
        THICKNESS, 0.0001, 0.09, en="Movement that a fixing allows", de="Zulässige Verschiebung je Verbindung"
    )
    expansion_length: float = declare(
        LENGTH,
        0.1,
        90,
        en="From the fixed point to the farthest fixing",
        de="Abstand vom Festpunkt zur fernsten Verbindung",
    )
    restraint_force: float = declare(
        FORCE,
        100,
        50e3,
        en="Shear per fixing from restrained movement",
        de="Querkraft je Verbindung aus Temperaturzwang",
    )
    spacer_thickness: float = declare(
        THICKNESS, 0.0003, 0.01, en="Nominal thickness of spacers", de="Nennblechdicke der Distanzprofile"
    )
    fastener_tension: float = declare(
        FORCE, 100, 50e3, en="Allowed tension per fixing", de="Zulässige Zugkraft je Verbindung"
    )
    fastener_shear: float = declare(
        FORCE, 100, 50e3, en="Allowed shear per fixing", de="Zulässige Querkraft je Verbindung"
    )
    ribs_per_fixing: int = declare(
        COUNT,
        1,
        10,
        en="Every n-th rib is fixed at inner supports",
        de="Befestigung in jeder n-ten Rippe am Zwischenauflager",
    )
    ribs_per_end_fixing: int = declare(
        COUNT,
        1,
        10,
        default=1,
        en="Every n-th rib is fixed at the edges",
        de="Befestigung in jeder n-ten Rippe am Rand",
    )
    side_lap_spacing: float = declare(
        THICKNESS, 0.01, 5, en="Fastener spacing in side laps e_L", de="Abstand im Längsstoß e_L"
    )
    edge_member: Literal["BEAM", "PLATE"] = declare(en="What holds the long edges", de="Randausbildung am Längsrand")
    edge_spacing: float = declare(
        THICKNESS, 0.01, 5, en="Fastener spacing at the long edges e_R", de="Abstand am Längsrand e_R"
    )
    edge_plate_thickness: float = declare(
        THICKNESS, 0.0003, 0.01, en="Edge plate thickness", de="Dicke des Randversteifungsblechs"
    )
    fastener_diameter: float = declare(
        THICKNESS, 0.002, 0.03, en="Hole diameter of the fasteners d", de="Lochdurchmesser der Verbindungen d"
    )
    side_distance: float = declare(
        THICKNESS, 0.002, 1, en="Fastener to the sheet's long edge", de="Randabstand zum Längsrand"
    )
    end_distance: float = declare(THICKNESS, 0.002, 1, en="Fastener to the sheet's end", de="Randabstand zum Querrand")
    timber_distance: float = declare(
        THICKNESS, 0.002, 1, en="Screw to the edge of a timber support", de="Randabstand im Holz"
    )
    end_joint: Literal["NONE", "LAP", "BUTT"] = declare(en="Joint at the sheets' ends", de="Querstoß")
    end_lap: float = declare(THICKNESS, 0, 1.5, en="End lap", de="Überdeckungslänge")
    slope_restraint: bool = declare(en="The thrust down the slope is taken up", de="Dachschub wird aufgenommen")
    cantilever_spreader: bool = declare(
        en="A member spreads 1 kN over 1 m at the free end", de="Querverteilung am freien Ende"
    )
    secured_against_tipping: bool = declare(
        en="The rear support is secured on laying", de="Montagesicherung gegen Abkippen"
    )
    drains_at_low_points: bool | None = declare(
        default=None, en="Drains lie where the deck sags most", de="Abläufe liegen an den Tiefpunkten"
    )
    emergency_overflows: bool | None = declare(
        default=None, en="Overflows, or no way for water to dam up", de="Notüberläufe, oder kein Aufstau möglich"
    )
    top_flange_sag: float = declare(
        THICKNESS,
        -0.02,
        0.02,
        en="Sag of top flanges under glued insulation",
        de="Obergurtdurchsenkung unter verklebter Dämmung",
    )
    hole_diameter: float = declare(
        THICKNESS, 0.001, 0.1, en="Diameter of holes in flanges and webs", de="Lochdurchmesser in Gurten und Stegen"
    )
    hole_spacing: float = declare(
        THICKNESS, 0.01, 9, en="Spacing of holes or groups of holes", de="Abstand der Einzellöcher oder Lochgruppen"
    )
    holes_per_group: int = declare(COUNT, 1, 100, default=1, en="Holes in a group", de="Löcher je Lochgruppe")
    spacing_in_group: float = declare(
        THICKNESS, 0.002, 1, en="Hole spacing within a group", de="Lochabstand in der Lochgruppe"
    )


class Exposure(Inputs):
    """The outer side is the one that faces away from the supports."""

    pset = "DIN18807_Exposure"

    outer_class: Grade = declare(
        en="Corrosion protection class, top or outside",
        de="Korrosionsschutzklasse der Ober- oder Außenseite",
        likeliest=(2, 3),
    )
    inner_class: Grade = declare(
        en="Corrosion protection class, underside or inside",
        de="Korrosionsschutzklasse der Unter- oder Innenseite",
        likeliest=(2, 3),
    )
    required_outer_class: Grade = declare(
        en="Class required on the top or outside", de="Erforderliche Klasse der Ober- oder Außenseite"
    )
    required_inner_class: Grade = declare(
        en="Class required on the underside or inside", de="Erforderliche Klasse der Unter- oder Innenseite"
    )
    zinc_coating: float = declare(
        AREA_MASS, 0.02, 1, default=0.275, en="Zinc coating, both sides together", de="Zinkauflage, beidseitig"
    )
    shell: Literal["UNINSULATED", "INSULATED", "OUTER", "INNER"] = declare(
        en="Single shell, or which of two", de="Einschalig, oder welche von zwei Schalen"
    )
    humid_room: bool = declare(en="The room is very humid", de="Raum mit hoher Feuchtebelastung")
    accessible: bool | None = declare(default=None, en="The inner side is accessible", de="Innenseite ist zugänglich")
    minor_building: bool | None = declare(
        default=None,
        en="A shed or carport that the sheets do not brace",
        de="Untergeordnetes Bauwerk ohne Stabilisierung durch die Profile",
    )
    vapour_barrier: bool = declare(en="There is a vapour barrier", de="Dampfsperre vorhanden")
    vapour_proof: bool = declare(
        en="A proof shows that no barrier is needed", de="Nachweis für den Verzicht auf die Dampfsperre"
    )
    room_temperature: float = declare(TEMPERATURE, -40, 60, en="Room temperature", de="Raumtemperatur")
    room_humidity: float = declare(PERCENT, 0.05, 1, en="Relative humidity of the room", de="Relative Raumluftfeuchte")
    closed_cell_insulation: bool = declare(
        en="Insulation is mainly closed-cell", de="Überwiegend geschlossenzellige Dämmung"
    )
    overpressure: bool = declare(en="The room is under overpressure", de="Luftüberdruck im Raum")
    sealed_joints: bool = declare(en="The inner shell's joints are sealed", de="Stöße der Innenschale sind abgedichtet")
    ventilation: Literal["NONE", "GAP", "CHANNELS"] = declare(
        en="Rear ventilation; NONE if not needed", de="Hinterlüftung; NONE, wenn nicht erforderlich"
    )
    gap_width: float = declare(
        THICKNESS, 0.001, 0.9, en="Least size of the gap or channel", de="Kleinstes Maß von Spalt oder Kanal"
    )
    channel_area: float = declare(
        SECTION_AREA, 1e-5, 0.09, en="Section of one channel", de="Einzelquerschnitt eines Kanals"
    )
    unventilated_width: float = declare(
        THICKNESS, 0.005, 2, en="Width between channels", de="Breite zwischen den Kanälen"
    )
    ventilation_area: float = declare(
        AREA_PER_LENGTH, 1e-3, 1, en="Section of the ventilated space", de="Gesamtquerschnitt des Belüftungsraums"
    )
    vent_openings: float = declare(
        AREA_PER_LENGTH, 1e-4, 0.9, en="The smaller of inlet and outlet", de="Kleinere der Be- und Entlüftungsöffnungen"
    )


class Measured(Inputs):
    """Sizes measured on delivered sheets, or their deviations from the drawing."""

    pset = "DIN18807_Measured"

    thickness: tuple[float, ...] = declare(THICKNESS, 0.0003, 0.004, en="Measured thickness", de="Gemessene Blechdicke")
    thickness_tolerance: float = declare(
        THICKNESS, 1e-5, 5e-4, en="Tolerance by DIN 59232", de="Grenzabmaß nach DIN 59232"
    )
    yield_strength: tuple[float, ...] = declare(
        STRESS, 140e6, 800e6, en="Measured yield strength", de="Gemessene Streckgrenze"
    )
    profile_height: tuple[float, ...] = declare(THICKNESS, 0.008, 0.3, en="Measured height", de="Gemessene Profilhöhe")
    cover_width: tuple[float, ...] = declare(THICKNESS, 0.2, 2, en="Measured cover width", de="Gemessene Baubreite")
    nominal_cover_width: float = declare(THICKNESS, 0.2, 2, en="Nominal cover width b", de="Nennmaß der Baubreite b")
    top_flange_width: tuple[float, ...] = declare(
        THICKNESS, 0.005, 0.7, en="Measured top flange", de="Gemessene Obergurtbreite"
    )
    bottom_flange_width: tuple[float, ...] = declare(
        THICKNESS, 0.005, 0.7, en="Measured bottom flange", de="Gemessene Untergurtbreite"
    )
    inner_radius: tuple[float, ...] = declare(
        THICKNESS, 0, 0.06, en="Measured inner radius", de="Gemessener Innenradius"
    )
    stiffener_position_deviation: tuple[float, ...] = declare(
        THICKNESS,
        -0.03,
        0.03,
        en="Deviation of stiffener positions and web stiffener lengths",
        de="Abweichung der Sickenlage und Stegsickenlänge",
    )
    stiffener_depth_deviation: tuple[float, ...] = declare(
        THICKNESS, -0.03, 0.03, en="Deviation of flange stiffener depth", de="Abweichung der Gurtsickenhöhe"
    )
    web_offset_deviation: tuple[float, ...] = declare(
        THICKNESS, -0.03, 0.03, en="Deviation of web stiffener offset", de="Abweichung des Stegsickenversatzes"
    )


class Opening(Inputs):
    """On an opening, or on its sheet for all of its openings."""

    pset = "DIN18807_Opening"

    length: float = declare(THICKNESS, 0.002, 100, en="Size along the ribs", de="Maß in Spannrichtung")
    width: float = declare(THICKNESS, 0.002, 100, en="Size across the ribs", de="Maß quer zur Spannrichtung")
    position: float = declare(
        LENGTH, -6, 300, en="First support to the opening's middle", de="Mittenabstand vom ersten Auflager"
    )
    neighbour_distance: float = declare(
        LENGTH,
        0,
        900,
        en="To the next opening across the ribs",
        de="Abstand zur nächsten Öffnung quer zur Spannrichtung",
    )
    trimmed: bool = declare(en="Trimmers or a proof of its own carry the load", de="Auswechslung oder eigener Nachweis")
    cover_thickness: float = declare(THICKNESS, 0, 0.02, en="Cover plate thickness", de="Dicke des Abdeckblechs")
    cover_size: float = declare(
        THICKNESS, 0.1, 3, en="Shorter side of the cover plate", de="Kürzere Seite des Abdeckblechs"
    )
    covered_webs: int = declare(
        COUNT, 0, 20, en="Whole webs covered on each side", de="Überdeckte durchlaufende Stege je Seite"
    )
    cover_fastener_spacing: float = declare(
        THICKNESS, 0.01, 2, en="Fastener spacing along the cover plate", de="Abstand der Verbindungen am Abdeckblech"
    )
    load_factor: float = declare(NUMBER, 1, 10, en="Factor α of Figure 15", de="Faktor α nach Bild 15")
