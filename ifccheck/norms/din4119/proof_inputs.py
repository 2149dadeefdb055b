"""References to the proofs that DIN 4119 requires and that are made elsewhere."""

from ifccheck.core.inputs import Inputs, proof


class Proofs(Inputs):
    pset = "DIN4119_Proofs"

    foundation: str | None = proof(en="Foundation", de="Gründung")
    erection: str | None = proof(en="Stages of erection", de="Bauzustände")
    equipment: str | None = proof(
        en="Stairs, walkways, railings and other equipment, with their wind load",
        de="Treppen, Laufstege, Geländer und übrige Ausrüstung samt ihrer Windlast",
    )
    openings: str | None = proof(en="Reinforcement of openings", de="Verstärkung der Öffnungen")
    riveted_seams: str | None = proof(
        en="Riveted seams, with the lap's offset in plates over 12 mm",
        de="Nietnähte, bei Blechen über 12 mm samt Überlappungsversatz",
    )
    valves: str | None = proof(en="Number and size of the valves", de="Anzahl und Größe der Ventile")
    bottom_corner: str | None = proof(en="Bottom corner under pressure", de="Bodenecke unter Über- oder Unterdruck")
    foot_seams: str | None = proof(en="Seams of the bottom under the supports", de="Bodennähte unter den Stützen")

    weakest_part: str | None = proof(
        en="The roof as the weakest part under overpressure", de="Dach als schwächste Stelle gegen Überdruck"
    )
    skin_seams: str | None = proof(en="Seams of the roof skin under overpressure", de="Dachhautnähte unter Überdruck")
    cone_skin: str | None = proof(en="Buckling of a cone's skin", de="Beulen der Haut des Kegeldachs")
    snap_through: str | None = proof(en="Snap-through of the roof", de="Durchschlagen des Dachs")
    ring_buckling: str | None = proof(en="Local buckling at the roof ring", de="Örtliches Beulen am Dach-Eckring")
    rib_thrust: str | None = proof(
        en="Transfer of the ribs' thrust to the ring", de="Übertragung der Rippenschübe auf den Eckring"
    )
    framing: str | None = proof(en="Trusses, rafters or other framing", de="Binder, Sparren oder anderes Gespärre")
    connections: str | None = proof(en="Connections of the framing", de="Anschlüsse des Gespärres")
    bracing: str | None = proof(en="Bracing in the roof's surface", de="Verbände in der Dachfläche")
    one_sided_snow: str | None = proof(en="Ribs under one-sided snow", de="Rippen unter halbseitiger Schneelast")
    lateral_buckling: str | None = proof(en="Lateral-torsional buckling of the ribs", de="Biegedrillknicken der Rippen")
    column_tilt: str | None = proof(en="Columns with tilted feet", de="Stützen bei Schiefstellung der Füße")

    drainage: str | None = proof(en="Drainage of the floating roof", de="Entwässerung des Schwimmdachs")
    rim_seal: str | None = proof(en="Rim seal at the greatest tilt", de="Randabdichtung in größter Schräglage")
    stresses_afloat: str | None = proof(
        en="Stresses and seams of the roof afloat", de="Spannungen und Nähte des Dachs im Schwimmzustand"
    )
    stresses_set_down: str | None = proof(
        en="Stresses in the pontoons or decks when set down", de="Spannungen in Pontons oder Decks, abgesetzt"
    )
    membrane_seams: str | None = proof(en="Seams of the membrane at the supports", de="Membrannähte an den Stützen")
