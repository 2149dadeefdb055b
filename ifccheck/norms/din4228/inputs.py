"""What the checks need to know of a mast. A check asks only for what its kind of mast needs."""

from typing import Literal

from ifccheck.core.checks import Norm
from ifccheck.core.inputs import Inputs, declare, proof
from ifccheck.core.quantities import (
    AREA,
    AREA_LOAD,
    COUNT,
    DENSITY,
    FORCE,
    LENGTH,
    LINE_LOAD,
    METRES,
    MOMENT,
    NUMBER,
    SECTION_AREA,
    STRESS,
    THICKNESS,
    TIME,
    Quantity,
)

NORM = Norm("din4228", "DIN 4228", "1989-02")
_PROOFS = "DIN4228_Proofs"
CRACK = Quantity("m", "mm", 1e-3, "IfcLengthMeasure", bare_is_shown=True)
STEEL_AREA = Quantity("m2", "mm2", 1e-6, "IfcAreaMeasure")
ROTATIONAL_STIFFNESS = Quantity("N*m/rad", "MN*m/rad", 1e6)

ConcreteClass = Literal["B15", "B25", "B35", "B45", "B55", "B65"]
SpiralSteel = Literal["DIN488", "BST500P", "BST500WR", "BST500KR", "COLD_WORKED_WIRE"]


class Mast(Inputs):
    """The shaft tapers evenly. A polygon's diameter is that over its corners, its wall that at the flats."""

    pset = "DIN4228_Mast"

    height: float = declare(LENGTH, 2, 200, en="Height above ground h", de="Höhe über Gelände h")
    top_diameter: float = declare(THICKNESS, 0.05, 5, en="Outer diameter at the top", de="Außendurchmesser am Zopf")
    base_diameter: float = declare(
        THICKNESS, 0.08, 10, en="Outer diameter at ground level", de="Außendurchmesser am Fuß"
    )
    top_wall_thickness: float = declare(THICKNESS, 0.015, 1, en="Wall thickness at the top", de="Wanddicke am Zopf")
    base_wall_thickness: float = declare(
        THICKNESS, 0.015, 1, en="Wall thickness at ground level", de="Wanddicke am Fuß"
    )
    corners: int = declare(
        COUNT,
        0,
        64,
        default=0,
        en="Corners of a polygonal section, 0 if round",
        de="Eckenzahl des Querschnitts, 0 bei Kreis",
    )
    prestressed: bool = declare(en="Prestressed", de="Vorgespannt")
    spun: bool = declare(en="Spun concrete, not vibrated", de="Schleuderbeton, kein Rüttelbeton")
    free_standing: bool = declare(
        en="Free-standing cantilever without conductors", de="Freistehender Kragträger ohne Leitungen"
    )
    guyed: bool | None = declare(default=None, en="Held by guys or struts", de="Abgespannt oder abgestrebt")
    lighting_mast: bool | None = declare(default=None, en="Lighting mast", de="Lichtmast")
    openings: bool | None = declare(default=None, en="The wall has openings", de="Wand mit Öffnungen")
    openings_verified: bool = declare(en="The sections at openings are verified", de="Öffnungen nachgewiesen")

    wind_zone: Literal[1, 2, 3, 4] = declare(COUNT, en="Wind zone", de="Staudruckzone")
    altitude: float | None = declare(
        METRES, -10, 3000, default=None, en="Ground level above the sea", de="Geländehöhe über NN"
    )
    hill_height: float | None = declare(
        METRES,
        0,
        2000,
        default=None,
        en="Height of the hill above its surroundings, 0 if none",
        de="Höhe der Erhebung über dem Umland, sonst 0",
    )
    hill_slope: float = declare(
        NUMBER, 0, 20, en="Slope of the hill, rise over run", de="Steigung der Erhebung, Höhe durch Länge"
    )
    extra_pressure: float | None = declare(
        AREA_LOAD,
        0,
        3000,
        default=None,
        en="Added pressure for unfavourable terrain",
        de="Staudruckerhöhung bei ungünstigem Gelände",
    )
    constant_pressure: bool | None = declare(
        default=None, en="Use the constant pressure of (A.3)", de="Konstanten Staudruck nach (A.3) ansetzen"
    )
    force_coefficient: float | None = declare(
        NUMBER,
        0.4,
        3,
        default=None,
        en="Basic force coefficient of the shaft c_f0",
        de="Grundkraftbeiwert des Schaftes c_f0",
    )
    period: float | None = declare(TIME, 0.02, 60, default=None, en="Fundamental period T", de="Schwingungsdauer T")
    damping: float | None = declare(
        NUMBER, 0.005, 0.5, default=None, en="Logarithmic decrement δ", de="Logarithmisches Dämpfungsdekrement δ"
    )
    foundation_stiffness: float | None = declare(
        ROTATIONAL_STIFFNESS,
        1e5,
        1e13,
        default=None,
        en="Rotational stiffness of the foundation",
        de="Drehfedersteifigkeit der Gründung",
    )
    vortex_shedding_verified: bool = declare(
        en="Vortex resonance is verified", de="Wirbelerregte Querschwingungen nachgewiesen"
    )
    ice_thickness: float | None = declare(
        THICKNESS, 0, 0.3, default=None, en="Thickness of ice by DIN 1055-5", de="Eisdicke nach DIN 1055-5"
    )
    ice_density: float = declare(DENSITY, 100, 1000, en="Density of the ice", de="Rohdichte des Eises")

    attachment_heights: tuple[float, ...] = declare(
        LENGTH, 0.3, 250, en="Heights of the attachments' centres", de="Höhen der Außenbauten (Mitte)"
    )
    attachment_areas: tuple[float, ...] = declare(
        AREA, 0, 200, en="Attachments' reference areas", de="Bezugsflächen der Außenbauten"
    )
    attachment_force_coefficients: tuple[float, ...] = declare(
        NUMBER, 0.3, 3, en="Attachments' force coefficients", de="Kraftbeiwerte der Außenbauten"
    )
    attachment_weights: tuple[float, ...] = declare(
        FORCE, 0, 5e5, en="Attachments' weights", de="Eigenlasten der Außenbauten"
    )
    attachment_lengths: tuple[float, ...] | None = declare(
        METRES, 0, 200, default=None, en="Attachments' lengths along the shaft", de="Bereichslängen der Außenbauten"
    )
    attachment_offsets: tuple[float, ...] | None = declare(
        METRES, 0, 20, default=None, en="Attachments' distances from the axis", de="Ausmitten der Außenbauten"
    )
    attachment_iced_areas: tuple[float, ...] = declare(
        AREA, 0, 300, en="Attachments' areas with ice", de="Bezugsflächen der Außenbauten mit Eis"
    )
    attachment_ice_weights: tuple[float, ...] = declare(
        FORCE, 0, 5e5, en="Weights of ice on the attachments", de="Eislasten der Außenbauten"
    )

    conductor_heights: tuple[float, ...] = declare(
        LENGTH, 0.3, 250, en="Heights of the conductors", de="Angriffshöhen der Leitungen"
    )
    conductor_forces: tuple[float, ...] = declare(
        FORCE, 0, 2e6, en="Horizontal conductor forces, normal load", de="Leiterzug bei Normalbelastung"
    )
    conductor_weights: tuple[float, ...] = declare(
        FORCE, 0, 2e6, en="Vertical conductor loads", de="Lotrechte Lasten der Leitungen"
    )
    permanent_conductor_forces: tuple[float, ...] = declare(
        FORCE, 0, 2e6, en="Horizontal conductor forces at +10 °C", de="Leiterzug bei +10 °C"
    )
    exceptional_conductor_forces: tuple[float, ...] = declare(
        FORCE, 0, 2e6, en="Horizontal conductor forces, exceptional load", de="Leiterzug bei Ausnahmebelastung"
    )
    shaft_wind_load: float = declare(
        LINE_LOAD,
        20,
        19000,
        en="Wind on a line mast's shaft by DIN VDE 0210",
        de="Windlast auf den Leitungsmast nach DIN VDE 0210",
    )
    torsion_moment: float | None = declare(
        MOMENT,
        0,
        5e6,
        default=None,
        en="Torsion at the top, normal load",
        de="Torsionsmoment am Zopf bei Normalbelastung",
    )
    exceptional_torsion_moment: float = declare(
        MOMENT, 0, 5e6, en="Torsion at the top, exceptional load", de="Torsionsmoment am Zopf bei Ausnahmebelastung"
    )
    lifting_points: tuple[float, ...] = declare(
        LENGTH,
        0.3,
        200,
        en="One or two lifting points, from the butt",
        de="Ein oder zwei Anschlagpunkte, vom Mastende unten",
    )
    lifting_factor: float = declare(NUMBER, 1, 4, default=1.0, en="Dynamic factor for lifting", de="Hublastbeiwert")

    concrete_class: ConcreteClass = declare(en="Concrete class", de="Betonfestigkeitsklasse")
    concrete_modulus: float = declare(
        STRESS, 15e9, 60e9, en="Modulus E_b by DIN 1045, Table 11", de="Elastizitätsmodul E_b nach DIN 1045, Tabelle 11"
    )
    concrete_density: float = declare(
        DENSITY, 2000, 3200, default=2500.0, en="Density of the concrete", de="Rohdichte des Betons"
    )
    aggregate_size: float = declare(THICKNESS, 0.002, 0.063, en="Largest aggregate", de="Größtkorndurchmesser")
    cover: float = declare(THICKNESS, 0.002, 0.15, en="Cover to the spiral", de="Betondeckung über der Wendel")
    required_cover: float = declare(
        THICKNESS,
        0.01,
        0.15,
        en="Cover that DIN 1045 asks of vibrated concrete",
        de="Mindestbetondeckung nach DIN 1045 bei Rüttelbeton",
    )
    spiral_steel: SpiralSteel = declare(en="Steel of the spiral", de="Stahlsorte der Wendel")
    spiral_diameter: float = declare(
        THICKNESS, 0.001, 0.02, en="Wire diameter of the spiral", de="Stabdurchmesser der Wendel"
    )
    spiral_pitch: float = declare(THICKNESS, 0.01, 0.5, en="Pitch of the spiral", de="Ganghöhe der Wendel")
    spiral_yield_strength: float = declare(
        STRESS, 200e6, 700e6, en="Yield strength of the spiral", de="Streckgrenze der Wendel"
    )
    bar_counts: tuple[int, ...] = declare(
        COUNT, 0, 400, en="Longitudinal bars, by group", de="Anzahl der Längsstäbe je Gruppe"
    )
    bar_top_heights: tuple[float, ...] | None = declare(
        LENGTH,
        0.3,
        200,
        default=None,
        en="Height up to which each group is effective",
        de="Höhe, bis zu der jede Gruppe wirksam ist",
    )
    bar_diameter: float = declare(THICKNESS, 0.004, 0.05, en="Diameter of the bars", de="Durchmesser der Längsstäbe")
    bar_yield_strength: float = declare(
        STRESS, 200e6, 700e6, en="Yield strength of the bars β_S", de="Streckgrenze der Längsstäbe β_S"
    )
    bar_modulus: float = declare(
        STRESS, 180e9, 220e9, default=210e9, en="Modulus of the bars", de="Elastizitätsmodul des Betonstahls"
    )
    bar_spacing: float | None = declare(
        THICKNESS,
        0.001,
        0.9,
        default=None,
        en="Least clear distance of bars and tendons",
        de="Kleinster lichter Stababstand",
    )
    required_bar_spacing: float = declare(
        THICKNESS,
        0.005,
        0.1,
        en="Clear distance that DIN 1045 asks of vibrated concrete",
        de="Mindeststababstand nach DIN 1045 bei Rüttelbeton",
    )
    tendon_count: int = declare(COUNT, 3, 400, en="Number of tendons", de="Anzahl der Spannstähle")
    tendon_diameter: float = declare(
        THICKNESS, 0.002, 0.05, en="Diameter of a tendon", de="Durchmesser eines Spannstahls"
    )
    tendon_area: float = declare(STEEL_AREA, 3e-6, 2e-3, en="Section of one tendon", de="Querschnitt eines Spannstahls")
    tendon_yield_strength: float = declare(
        STRESS, 700e6, 2000e6, en="Yield strength of the tendons β_S", de="Streckgrenze des Spannstahls β_S"
    )
    tendon_modulus: float = declare(
        STRESS, 160e9, 220e9, default=195e9, en="Modulus of the tendons", de="Elastizitätsmodul des Spannstahls"
    )
    tendon_stress: float = declare(
        STRESS, 50e6, 1800e6, en="Tendon stress after all losses", de="Spannstahlspannung nach allen Verlusten"
    )
    tendon_cover: float = declare(
        THICKNESS, 0.002, 0.3, en="Cover to the tendons", de="Betondeckung über dem Spannstahl"
    )
    top_tendon_cover: float | None = declare(
        THICKNESS,
        0.002,
        0.3,
        default=None,
        en="Cover to the tendons at the top, if less",
        de="Betondeckung über dem Spannstahl im Zopfbereich",
    )
    required_tendon_cover: float = declare(
        THICKNESS,
        0.01,
        0.15,
        en="Cover that DIN 4227-1 asks for the tendons",
        de="Mindestbetondeckung des Spannstahls nach DIN 4227-1",
    )
    anchorage_reinforced: bool = declare(
        en="Special measures in the tendons' anchorage zone", de="Besondere Maßnahmen im Verankerungsbereich"
    )
    tendons_approved: bool = declare(
        en="The prestressing steel has a general approval", de="Spannstahl allgemein bauaufsichtlich zugelassen"
    )
    torsion_wall_thickness: float | None = declare(
        THICKNESS,
        0.005,
        1,
        default=None,
        en="Wall d_1 of the equivalent hollow section",
        de="Wanddicke d_1 des Ersatzhohlquerschnitts",
    )

    embedment_depth: float = declare(LENGTH, 0.1, 20, en="Embedment in the foundation", de="Einbindetiefe im Fundament")
    rated_top_load: float = declare(FORCE, 0, 1e6, en="Rated load at the top", de="Nutzzugkraft")
    fixity_verified: bool = declare(
        en="The foot's fixity is verified by calculation", de="Einspannung des Mastfußes rechnerisch nachgewiesen"
    )
    crack_width: float = declare(
        CRACK, 0, 0.002, en="Crack width under normal load", de="Rissbreite unter Normalbelastung"
    )
    allowed_crack_width: float = declare(CRACK, 0.00002, 0.0005, en="Allowed crack width", de="Zulässige Rissbreite")
    joint_heights: tuple[float, ...] = declare(
        LENGTH, 0.3, 200, en="Heights of the steel joints", de="Höhen der stahlbaumäßigen Stöße"
    )
    joint_opening_moments: tuple[float, ...] = declare(
        MOMENT,
        100,
        1e8,
        en="Moments at which the bolted joints start to open",
        de="Momente, bei denen die Schraubstöße zu klaffen beginnen",
    )
    joint_stress_range: float = declare(
        STRESS,
        1e5,
        1e9,
        en="Stress range in the fasteners under 0.6 of the wind",
        de="Schwingbreite der Verbindungsmittel unter 0,6facher Windlast",
    )
    joint_fatigue_strength: float = declare(
        STRESS,
        1e6,
        5e8,
        en="Stress range that they bear 2·10⁶ times",
        de="Ertragbare Schwingbreite bei 2·10⁶ Schwingspielen",
    )
    joints_approved: bool = declare(
        en="The joints follow DIN 18800-1 or are proven fit",
        de="Verbindungen nach DIN 18800-1 oder mit Brauchbarkeitsnachweis",
    )

    cube_strengths: tuple[float, ...] = declare(
        STRESS, 5e6, 150e6, en="Strengths of the cubes β_W", de="Würfeldruckfestigkeiten β_W"
    )
    spun_failure_loads: tuple[float, ...] = declare(
        FORCE, 1e5, 3e7, en="Failure loads F of the spun pieces", de="Höchstlasten F der Maststücke"
    )
    spun_section_areas: tuple[float, ...] = declare(
        SECTION_AREA, 0.01, 0.2, en="Top sections A_0 of the spun pieces", de="Betonquerschnitte A_0 der Maststücke"
    )
    production_cube_strength: float | None = declare(
        STRESS,
        5e6,
        150e6,
        default=None,
        en="Cube strength in running production",
        de="Würfeldruckfestigkeit der laufenden Überwachung",
    )
    test_certified: bool | None = declare(
        default=None,
        en="An official test certificate exists",
        de="Prüfzeugnis einer amtlichen Materialprüfanstalt liegt vor",
    )

    shear_proof: str | None = proof(name="Shear", pset=_PROOFS, en="Shear in the shaft", de="Querkraft im Schaft")
    anchorage_proof: str | None = proof(
        name="Anchorage",
        pset=_PROOFS,
        en="Laps and anchorage of bars and tendons",
        de="Stöße und Verankerung von Betonstahl und Spannstahl",
    )
    cross_arm_proof: str | None = proof(
        name="CrossArms", pset=_PROOFS, en="Cross-arms and other accessories", de="Querträger und andere Zubehörteile"
    )
    joint_proof: str | None = proof(
        name="Joints", pset=_PROOFS, en="Static strength of the joints", de="Statische Tragfähigkeit der Maststöße"
    )
    spun_proof: str | None = proof(
        name="SpunStrength", pset=_PROOFS, en="Strength of the spun concrete", de="Druckfestigkeit des Schleuderbetons"
    )
