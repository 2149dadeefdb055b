"""The proofs that DIN 18516-3 and -5 require and that we do not make."""

from ifccheck.core.inputs import Inputs, proof


class Proofs(Inputs):
    pset = "DIN18516_Proofs"

    product_conformity: str | None = proof(
        en="Conformity to DIN EN 1469 or DIN V 18500", de="Übereinstimmung mit DIN EN 1469 oder DIN V 18500"
    )
    stone_suitability: str | None = proof(
        en="Fitness of the stone for the façade", de="Eignung des Steins für die Fassade"
    )
    restraint: str | None = proof(
        en="Freedom from restraint by temperature and moisture", de="Zwängungsfreiheit bei Temperatur und Feuchte"
    )
    self_weight_factor: str | None = proof(en="The lower α_G", de="Abgemindertes α_G")
    reveal_stiffness: str | None = proof(
        en="Effect of the reveal angles' stiffness", de="Einfluss der Steifigkeit der Leibungswinkel"
    )
    load_path: str | None = proof(
        en="How the substrate passes the load on", de="Weiterleitung der Lasten im Verankerungsgrund"
    )
    fixing_steel: str | None = proof(
        en="Steel of plug pin, bolt, screw or kerf web", de="Stahl von Steckdorn, Bolzen, Schraube oder Profilsteg"
    )
    friction: str | None = proof(en="The lower friction coefficient", de="Abgeminderter Reibungsbeiwert")
    local_buckling: str | None = proof(en="Buckling of the anchor's thin walls", de="Beulen des dünnwandigen Ankers")
    uncracked_concrete: str | None = proof(en="Uncracked concrete", de="Ungerissener Beton")
    anchorage_method: str | None = proof(
        en="Failure modes of method B, C or D", de="Versagensarten nach Verfahren B, C oder D"
    )
    test_report: str | None = proof(en="Conduct of the tests on site", de="Durchführung der Versuche am Bauwerk")
