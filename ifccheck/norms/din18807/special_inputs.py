"""Inputs for concentrated loads, moment-stiff laps, diaphragms, further proofs and test records."""

from typing import Literal

from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.quantities import (
    AREA_PER_LENGTH,
    COUNT,
    FORCE,
    LENGTH,
    LINE_LOAD,
    LINE_MOMENT,
    STRESS,
    THICKNESS,
    Quantity,
)
from ifccheck.norms.din18807.inputs import INERTIA

FORCE_PER_THICKNESS = Quantity("N/m", "kN/mm", 1e6)


class PointLoads(Inputs):
    """Positions count from the first support."""

    pset = "DIN18807_PointLoads"

    forces: tuple[float, ...] = declare(FORCE, 50, 49e3, en="Point loads", de="Einzellasten")
    positions: tuple[float, ...] = declare(
        LENGTH, -6, 300, en="Positions of the point loads", de="Lage der Einzellasten"
    )
    line_loads: tuple[float, ...] = declare(
        LINE_LOAD, 50, 49e3, en="Line loads across the ribs", de="Linienlasten quer zur Spannrichtung"
    )
    line_positions: tuple[float, ...] = declare(
        LENGTH, -6, 300, en="Positions of the line loads", de="Lage der Linienlasten"
    )
    spread: Literal["NONE", "ONE_SIDE", "BOTH_SIDES", "CONCRETE", "MEMBER"] = declare(
        en="How point loads spread across the ribs", de="Lastquerverteilung"
    )
    loaded_ribs: Literal[1, 2] = declare(
        default=1, en="Ribs loaded, each through both webs", de="Über beide Stege belastete Rippen"
    )
    contact_length: float = declare(
        THICKNESS, 0.002, 1.9, en="Length of contact along the ribs", de="Lasteinleitungslänge in Spannrichtung"
    )
    contact_width: float = declare(
        THICKNESS,
        0.01,
        9,
        en="Width of contact b_L, or of the spreading member",
        de="Lastaufstandsbreite b_L oder Länge des Verteilers",
    )
    screed_thickness: float | None = declare(
        THICKNESS, 0, 0.3, default=None, en="Spreading layer s_L", de="Lastverteilende Deckschicht s_L"
    )


class Topping(Inputs):
    pset = "DIN18807_Topping"

    cover: float = declare(
        THICKNESS, 0.005, 0.5, en="Concrete above the top flanges d", de="Betonüberdeckung der Obergurte d"
    )
    strength: float = declare(
        STRESS, 2e6, 120e6, en="Nominal strength, 15 N/mm² for B15", de="Nennfestigkeit, 15 N/mm² für B15"
    )
    coated: bool = declare(en="The sheet's top is coated", de="Oberseite ist beschichtet")
    channel_width: float | None = declare(
        THICKNESS, 0, 3, default=None, en="Widest cross channel", de="Breite der Querkanäle"
    )
    bar_diameter: float = declare(
        THICKNESS, 0.002, 0.04, en="Diameter of the cross bars", de="Durchmesser der Querbewehrung"
    )
    bar_area: float = declare(
        AREA_PER_LENGTH, 1e-6, 5e-3, en="Section of the cross bars", de="Querschnitt der Querbewehrung"
    )


class Lap(Inputs):
    pset = "DIN18807_Lap"

    overhanging_end: Literal["BELOW", "ABOVE"] = declare(
        en="Where the overhanging end lies", de="Lage des überkragenden Endes"
    )
    length: float = declare(
        LENGTH, 0.05, 3, en="Distance a between the fastener groups", de="Abstand a der Verbindungen"
    )
    at_support: bool = declare(default=True, en="The lap lies at a support", de="Überdeckung liegt im Auflagerbereich")
    fasteners_per_web: int = declare(
        COUNT, 1, 30, en="Fasteners per web and group", de="Verbindungselemente je Steg und Verbindung"
    )
    fastener_rows: int = declare(COUNT, 1, 10, en="Rows that they stand in", de="Anzahl ihrer Reihen")
    fastener_shear: float = declare(
        FORCE, 100, 50e3, en="Allowed shear per fastener", de="Zulässige Querkraft je Verbindungselement"
    )
    hole_diameter: float = declare(THICKNESS, 0.002, 0.03, en="Hole diameter d", de="Lochdurchmesser d")
    end_distance: float = declare(
        THICKNESS, 0.002, 1, en="Edge distance along the force", de="Randabstand in Kraftrichtung"
    )
    side_distance: float = declare(
        THICKNESS, 0.002, 1, en="Edge distance square to the force", de="Randabstand rechtwinklig zur Kraft"
    )
    hole_spacing: float = declare(THICKNESS, 0.002, 1, en="Hole spacing", de="Lochabstand")


class Diaphragm(Inputs):
    pset = "DIN18807_Diaphragm"

    shear_force: float = declare(FORCE, 0, 2e6, en="Shear force Q", de="Querkraft Q")
    length: float = declare(
        LENGTH, 0.5, 300, en="Length b along the shear force", de="Schubfeldlänge b in Richtung der Querkraft"
    )
    width: float = declare(
        LENGTH,
        0.5,
        300,
        en="Width over which the shear force acts, square to it",
        de="Schubfeldbreite quer zur Querkraft",
    )
    allowed_beam_force: float = declare(
        FORCE,
        5e3,
        4e6,
        en="Axial force allowed in edge beams and their joints",
        de="Zulässige Längskraft der Randträger und ihrer Anschlüsse",
    )
    allowed_t1: float = declare(LINE_LOAD, 100, 99e3, en="Allowed shear flow T_1", de="Zulässiger Schubfluss T_1")
    allowed_t2: float = declare(LINE_LOAD, 100, 1e6, en="Allowed shear flow T_2", de="Zulässiger Schubfluss T_2")
    allowed_t3: float = declare(LINE_LOAD, 100, 1e6, en="Allowed shear flow T_3", de="Zulässiger Schubfluss T_3")
    bitumen_bonded: bool = declare(en="The build-up is bonded with bitumen", de="Bituminös verklebter Dachaufbau")
    contact_force: float = declare(
        LINE_LOAD, 0, 99e3, en="Contact force R_S per width", de="Kontaktkraft R_S je Breite"
    )
    transverse_load: float | None = declare(
        LINE_LOAD,
        0,
        99e3,
        default=None,
        en="Load square to the edge beam, through the fixings",
        de="Lasteinleitung rechtwinklig zum Randträger",
    )
    side_lap_shear: float = declare(
        FORCE, 100, 50e3, en="Allowed shear per side lap fastener", de="Zulässige Scherkraft im Längsstoß"
    )
    edge_shear: float = declare(
        FORCE, 100, 50e3, en="Allowed shear per long edge fastener", de="Zulässige Scherkraft am Längsrand"
    )
    framed: bool = declare(
        en="Edge beams without hinges frame the field", de="Randträger ohne Gelenke rahmen das Schubfeld"
    )
    marked: bool = declare(
        en="Marked in the laying plan and by a sign", de="Im Verlegeplan und durch ein Schild gekennzeichnet"
    )
    rib_load: float = declare(
        FORCE,
        0,
        200e3,
        en="Load per rib brought in without a beam",
        de="Einzellast je Rippe ohne Lasteinleitungsträger",
    )
    rib_load_length: float = declare(THICKNESS, 0.01, 9, en="Length a over which it enters", de="Einleitungslänge a")
    allowed_rib_load: float = declare(
        FORCE_PER_THICKNESS, 1e6, 20e6, en="Allowed F of Table 4", de="zul F nach Tabelle 4"
    )
    washer_thickness: float = declare(THICKNESS, 0.0003, 0.03, en="Washer thickness d", de="Scheibendicke d")
    washer_length: float = declare(
        THICKNESS, 0.005, 0.5, en="Washer size along the ribs c_u", de="Scheibenbreite in Längsrichtung c_u"
    )
    washer_width: float = declare(
        THICKNESS, 0.005, 0.7, en="Washer size across the ribs", de="Scheibenbreite quer zur Rippe"
    )


class Proofs(Inputs):
    """References to the proofs that part 3 requires and that are made elsewhere."""

    pset = "DIN18807_Proofs"

    supports: str | None = proof(
        en="Supports and spacers, with their anchorage and bracing",
        de="Unterkonstruktion und Distanzprofile mit Verankerung und Kippsicherung",
    )
    building_physics: str | None = proof(
        en="Protection against heat, moisture, noise and fire", de="Wärme-, Feuchte-, Schall- und Brandschutz"
    )
    fixing_shear: str | None = proof(
        en="Shear in the fixings from forces in the sheet's plane",
        de="Querkräfte in den Verbindungen aus Kräften in Profiltafelebene",
    )
    restraint: str | None = proof(
        en="Restraint together with tension in the fixings, and in the anchorage",
        de="Zwang zusammen mit Zug in den Verbindungen und in der Verankerung",
    )
    load_spreader: str | None = proof(en="The member that spreads point loads", de="Querverteilendes Bauteil")
    trimmers: str | None = proof(
        en="Trimmers, the ribs beside them and the cut edges", de="Auswechslungen, Nachbarrippen und Schnittränder"
    )
    edge_beams: str | None = proof(
        en="The diaphragm's edge beams and load-bringing beams", de="Rand- und Lasteinleitungsträger des Schubfelds"
    )
    dowels: str | None = proof(en="Dowels in concrete or masonry", de="Dübel in Beton oder Mauerwerk")
    ring_beam: str | None = proof(
        en="The ring beam, its bars and the pressure on the masonry", de="Ringanker, Bewehrung und Mauerwerkspressung"
    )
    no_vapour_barrier: str | None = proof(en="Doing without a vapour barrier", de="Verzicht auf die Dampfsperre")


class Series(Inputs):
    """Lists with one entry per test. Except for the results, a single entry holds for all."""

    gauges: tuple[float, ...] = declare(
        THICKNESS, 0.0003, 0.004, en="Nominal thicknesses t_N", de="Nennblechdicken t_N"
    )
    core_thicknesses: tuple[float, ...] = declare(
        THICKNESS, 0.0002, 0.004, en="Measured core thicknesses t_V", de="Stahlkerndicken im Versuch t_V"
    )
    yield_strengths: tuple[float, ...] = declare(
        STRESS, 140e6, 900e6, en="Measured yield strengths β_S,V", de="Streckgrenzen im Versuch β_S,V"
    )
    required_count: Literal[2, 3, 4] = declare(
        en="Tests per combination by Table 1", de="Mindestanzahl der Versuche nach Tabelle 1"
    )


class LoadSeries(Series):
    suction: tuple[bool, ...] | None = declare(
        default=None, en="Whether each test stands for suction", de="Ob der Versuch für abhebende Last steht"
    )


class FieldTests(LoadSeries):
    pset = "DIN18807_FieldTests"

    moments: tuple[float, ...] = declare(
        LINE_MOMENT,
        100,
        99e3,
        en="Moments at failure, with preload and weight",
        de="Bruchmomente mit Vorlast und Eigenlast",
    )
    inertias: tuple[float, ...] = declare(
        INERTIA, 1e-9, 5e-5, en="Measured second moments", de="Gemessene Trägheitsmomente"
    )


class SupportTests(LoadSeries):
    pset = "DIN18807_SupportTests"

    spans: tuple[float, ...] = declare(LENGTH, 0.05, 15, en="Spans l_E", de="Stützweiten l_E")
    moments: tuple[float, ...] = declare(
        LINE_MOMENT, 100, 99e3, en="Support moments at buckling M_B", de="Stützmomente bei der Beullast M_B"
    )
    reactions: tuple[float, ...] = declare(
        LINE_LOAD, 500, 499e3, en="Reactions at buckling R_B", de="Auflagerkräfte bei der Beullast R_B"
    )
    width: float = declare(THICKNESS, 0.002, 1, en="Width of the load b_B", de="Lasteinleitungsbreite b_B")


class EndTests(LoadSeries):
    pset = "DIN18807_EndTests"

    reactions: tuple[float, ...] = declare(
        LINE_LOAD, 500, 499e3, en="End reactions, first peak", de="Endauflagerkräfte, erstes Maximum"
    )
    second_peaks: tuple[float, ...] = declare(
        LINE_LOAD, 500, 499e3, en="End reactions, second peak", de="Endauflagerkräfte, zweites Maximum"
    )


class WalkTests(Series):
    pset = "DIN18807_WalkTests"

    spans: tuple[float, ...] = declare(LENGTH, 0.1, 25, en="Spans", de="Stützweiten")
    ribs: tuple[Literal["EDGE", "MIDDLE"], ...] = declare(en="Loaded rib", de="Rand- oder Mittenbelastung")
    failure_loads: tuple[float, ...] = declare(FORCE, 100, 50e3, en="Failure loads", de="Versagenslasten")
    failure_deflections: tuple[float, ...] = declare(
        THICKNESS, 0.001, 0.9, en="Deflections at failure", de="Durchbiegungen beim Versagen"
    )
    permanent_sets: tuple[float, ...] = declare(
        THICKNESS, 0, 0.09, en="Lasting deformations after 1.2 kN", de="Bleibende Verformungen nach 1,2 kN"
    )
