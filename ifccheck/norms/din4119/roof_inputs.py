"""The inputs of fixed and floating roofs."""

from typing import Literal

from ifccheck.core.inputs import declare
from ifccheck.core.quantities import (
    AREA_LOAD,
    COUNT,
    DENSITY,
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    NUMBER,
    SECOND_MOMENT,
    SECTION_AREA,
    SECTION_MODULUS,
    THICKNESS,
)
from ifccheck.norms.din4119.support_inputs import Supports


class FixedRoof(Supports):
    pset = "DIN4119_FixedRoof"

    shape: Literal["DOME", "CONE"] = declare(en="Shape of the roof", de="Dachform")
    system: Literal["UNSTIFFENED", "RIBS", "RIB_GRID", "OTHER_FRAMING", "TRUSSES", "COLUMNS"] = declare(
        en="Structural system", de="Statisches System"
    )
    rise: float = declare(LENGTH, 0.02, 19, en="Rise h", de="Dachhöhe h")
    skin_thickness: float = declare(
        THICKNESS, 0.001, 0.1, en="Nominal thickness of the skin", de="Nenndicke der Dachhaut"
    )
    extra_load: float = declare(
        AREA_LOAD,
        0,
        1e4,
        default=0.0,
        en="Lasting load of insulation and equipment, on plan",
        de="Ständige Last aus Dämmung und Ausrüstung, je Grundfläche",
    )
    framing_weight: float = declare(
        AREA_LOAD, 10, 5000, en="Weight g_R of the framing, on plan", de="Gewicht g_R des Gespärres, je Grundfläche"
    )
    suction_coefficient: float = declare(
        NUMBER,
        0,
        2,
        en="Wind suction c of a roof outside 15° to 25°",
        de="Sogbeiwert c eines Dachs außerhalb 15° bis 25°",
    )
    skin_field_diameter: float | None = declare(
        LENGTH,
        0.1,
        20,
        default=None,
        en="Circle l_B within the largest skin field",
        de="Durchmesser l_B des Kreises im größten Hautfeld",
    )
    skin_buckling_pressure: float | None = declare(
        AREA_LOAD,
        0,
        5e4,
        default=None,
        en="Buckling pressure p_B of a cone's skin",
        de="Beuldruck p_B der Haut eines Kegeldachs",
    )
    skin_must_not_buckle: bool | None = declare(
        default=None, en="The skin fields must not buckle", de="Die Hautfelder dürfen nicht beulen"
    )
    framing_snap_pressure: float = declare(
        AREA_LOAD,
        200,
        1e5,
        en="Ideal snap-through pressure of the framing alone",
        de="Idealer Durchschlagdruck des Gespärres allein",
    )

    exerts_thrust: bool = declare(
        en="A roof on trusses or columns thrusts on the ring, outwards or inwards",
        de="Ein Dach auf Bindern oder Stützen übt Schub nach außen oder innen auf den Eckring aus",
    )
    ring_detail: Literal["2A", "2B", "2C", "2D", "2E"] = declare(
        en="Roof ring: figure of sheet 2", de="Dach-Eckring: Bild in Blatt 2"
    )
    ring_profile_area: float = declare(
        SECTION_AREA,
        0,
        0.1,
        en="Roof ring: area of the profile that may be counted",
        de="Dach-Eckring: anrechenbare Profilfläche",
    )
    ring_profile_thickness: float = declare(
        THICKNESS, 0.001, 0.1, en="Roof ring: thickness t_p of the profile", de="Dach-Eckring: Profildicke t_p"
    )
    ring_restrained: bool = declare(
        default=False,
        en="Roof ring: the framing keeps it from twisting",
        de="Dach-Eckring: das Gespärre verhindert seine Verdrehung",
    )
    ring_stiffened: bool = declare(
        default=False,
        en="Roof ring: the plates beside it have buckling stiffeners",
        de="Dach-Eckring: die Bleche daneben haben Beulsteifen",
    )
    ring_shell_strip_thickness: float = declare(
        THICKNESS,
        0.001,
        0.1,
        en="Roof ring: thickness t_M of the thicker shell strip",
        de="Dach-Eckring: Dicke t_M des verstärkten Mantelstreifens",
    )
    ring_shell_strip_width: float = declare(
        THICKNESS, 0.02, 3, en="Roof ring: width l_M of that strip", de="Dach-Eckring: Breite l_M dieses Streifens"
    )
    ring_roof_strip_thickness: float = declare(
        THICKNESS,
        0.001,
        0.1,
        en="Roof ring: thickness t_D of the thicker roof strip",
        de="Dach-Eckring: Dicke t_D des verstärkten Dachstreifens",
    )
    ring_roof_strip_width: float = declare(
        THICKNESS, 0.02, 3, en="Roof ring: width l_D of that strip", de="Dach-Eckring: Breite l_D dieses Streifens"
    )
    ring_section_modulus: float = declare(
        SECTION_MODULUS,
        1e-6,
        0.1,
        en="Roof ring: section modulus about the vertical, outer edge",
        de="Dach-Eckring: Widerstandsmoment um die Lotrechte, Außenkante",
    )

    rib_count: int = declare(COUNT, 3, 400, en="Number n of ribs at the rim", de="Anzahl n der Rippen am Umfang")
    bonded: bool = declare(default=False, en="The skin is welded to the framing", de="Verbundenes Gespärre")
    rib_area: float = declare(SECTION_AREA, 1e-4, 0.05, en="Rib: area of the profile", de="Rippe: Profilfläche")
    rib_second_moment: float = declare(
        SECOND_MOMENT,
        1e-8,
        5e-3,
        en="Rib: second moment J_x of the profile",
        de="Rippe: Trägheitsmoment J_x des Profils",
    )
    rib_height: float = declare(THICKNESS, 0.03, 1.5, en="Rib: height of the profile", de="Rippe: Profilhöhe")
    rib_centroid: float | None = declare(
        THICKNESS,
        0.005,
        1.5,
        default=None,
        en="Rib: centroid below the top, if not at half height",
        de="Rippe: Schwerpunkt unter Oberkante, falls nicht mittig",
    )
    rib_lateral_length: float = declare(
        LENGTH,
        0.1,
        50,
        en="Rib: spacing s_ky of its lateral supports",
        de="Rippe: Abstand s_ky der seitlichen Stützungen",
    )
    rib_lateral_radius: float = declare(
        THICKNESS, 0.003, 0.3, en="Rib: radius of gyration i_y", de="Rippe: Trägheitsradius i_y"
    )
    rib_normal_force: float = declare(
        FORCE,
        500,
        5e6,
        en="Cone: greatest first-order force N in a rib",
        de="Kegel: größte Normalkraft N einer Rippe, I. Ordnung",
    )
    rib_field_moment: float = declare(
        MOMENT,
        0,
        1e6,
        en="Cone: first-order moment in the field of a rib",
        de="Kegel: Feldmoment einer Rippe, I. Ordnung",
    )
    rib_crown_moment: float = declare(
        MOMENT,
        0,
        1e6,
        en="Cone: size of the first-order moment at the crown",
        de="Kegel: Betrag des Moments am Kronenring, I. Ordnung",
    )
    ribs_per_bracing: int | None = declare(
        COUNT,
        1,
        400,
        default=None,
        en="Number z of ribs between two bracings",
        de="Anzahl z der Rippen zwischen zwei Verbänden",
    )
    bracing_capacity: float | None = declare(
        FORCE,
        100,
        5e6,
        default=None,
        en="Allowed load on a bracing, spread along the rib",
        de="Zulässige, über die Rippe verteilte Last eines Verbands",
    )

    grid_rings: Literal["ONE_AT_055", "ONE_AT_070", "SEVERAL"] = declare(
        en="Rigid rings of a rib grid", de="Biegesteife Ringe des Rippenrosts"
    )
    alternate_ribs: bool = declare(
        default=False, en="Only every second rib reaches the crown", de="Nur jede zweite Rippe läuft bis zum Kronenring"
    )
    grid_bar_area: float = declare(SECTION_AREA, 1e-4, 0.05, en="Ring bar: area", de="Ringstab: Fläche")
    grid_bar_section_modulus: float = declare(
        SECTION_MODULUS, 1e-6, 0.01, en="Ring bar: section modulus", de="Ringstab: Widerstandsmoment"
    )
    grid_bar_length: float = declare(LENGTH, 0.1, 20, en="Ring bar: greatest length", de="Ringstab: größte Netzlänge")
    grid_bar_load_width: float = declare(
        LENGTH, 0.05, 20, en="Ring bar: mean width of roof that it carries", de="Ringstab: mittlere Lasteinzugsbreite"
    )
    grid_bar_omega: float = declare(
        NUMBER, 1, 15, en="Ring bar: buckling factor ω_x (DIN 4114)", de="Ringstab: Knickzahl ω_x (DIN 4114)"
    )
    grid_bar_force: float = declare(
        FORCE, 0, 5e6, en="Cone: first-order force in a ring bar", de="Kegel: Normalkraft eines Ringstabs, I. Ordnung"
    )

    crown_radius: float = declare(LENGTH, 0.1, 15, en="Crown ring: radius ϱ", de="Kronenring: Halbmesser ϱ")
    crown_width: float = declare(THICKNESS, 0.03, 3, en="Crown ring: width b_K", de="Kronenring: Breite b_K")
    crown_height: float = declare(THICKNESS, 0.03, 1.5, en="Crown ring: height h_K", de="Kronenring: Höhe h_K")
    crown_upper_area: float = declare(
        SECTION_AREA,
        1e-4,
        0.2,
        en="Crown ring: area F_o of the upper plate",
        de="Kronenring: Fläche F_o der oberen Platte",
    )
    crown_lower_area: float = declare(
        SECTION_AREA,
        1e-4,
        0.2,
        en="Crown ring: area F_u of the lower plate",
        de="Kronenring: Fläche F_u der unteren Platte",
    )
    crown_lower_modulus: float = declare(
        SECTION_MODULUS,
        1e-6,
        0.1,
        en="Crown ring: W_u of the lower plate about the vertical",
        de="Kronenring: W_u der unteren Platte um die Lotrechte",
    )


class FloatingRoof(Supports):
    pset = "DIN4119_FloatingRoof"

    design: Literal["PONTOON", "DOUBLE_DECK", "SPECIAL"] = declare(
        en="Design of the floating roof", de="Ausführung des Schwimmdachs"
    )
    mass: float = declare(MASS, 100, 5e6, en="Mass of the roof with its fittings", de="Masse des Dachs mit Ausrüstung")
    outer_diameter: float = declare(LENGTH, 1, 150, en="Outer diameter of the roof", de="Außendurchmesser des Dachs")
    pontoon_width: float = declare(
        LENGTH, 0.2, 75, en="Radial width of the outer cells", de="Radiale Breite der äußeren Zellen"
    )
    pontoon_height: float = declare(
        LENGTH,
        0.1,
        4,
        en="Mean height of the cells, at most that of the outer rim",
        de="Mittlere Zellenhöhe, höchstens die Höhe des Außenrands",
    )
    cell_count: int = declare(COUNT, 2, 400, en="Number of equal outer cells", de="Anzahl gleicher äußerer Zellen")
    least_liquid_density: float = declare(
        DENSITY, 400, 3000, en="Least density of the liquid", de="Geringste Dichte der Flüssigkeit"
    )
    deck_thickness: float = declare(
        THICKNESS,
        0.001,
        0.1,
        en="Nominal thickness of the thinnest deck or membrane",
        de="Nenndicke des dünnsten Dach- oder Membranblechs",
    )
    support_count: int = declare(COUNT, 3, 5000, en="Number of supports", de="Anzahl der Stützen")
    support_spacing: float = declare(
        LENGTH, 0.5, 30, en="Greatest spacing of the supports", de="Größte Stützenentfernung"
    )
    membrane_pad_diameter: float = declare(
        THICKNESS,
        0.05,
        3,
        en="Diameter of the membrane's pad at a support",
        de="Durchmesser des Verstärkungsblechs an der Membran",
    )
    membrane_pad_thickness: float = declare(
        THICKNESS, 0.001, 0.1, en="Thickness of that pad", de="Dicke dieses Verstärkungsblechs"
    )
    membrane_seam_distance: float | None = declare(
        LENGTH,
        0,
        10,
        default=None,
        en="Least distance from a support's axis to a seam of the membrane",
        de="Kleinster Abstand einer Stoßnaht der Membran von der Stützenmitte",
    )
