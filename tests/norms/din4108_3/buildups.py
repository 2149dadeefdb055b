"""Build-ups without a model. Those of Annex B are as printed there."""

from ifccheck.norms.din4108_3.exemptions import claims
from ifccheck.norms.din4108_3.inputs import BuildUp, Details, Position, Site
from ifccheck.norms.din4108_3.layers import variants
from ifccheck.norms.din4108_3.plies import Material, Ply
from tests.support import judged


def ply(name, thickness, conductivity=None, mu=None, kind=None, *traits, **more):
    low, high = mu if isinstance(mu, tuple) else (mu, None)
    values = {"conductivity": conductivity, "mu_lower": low, "mu_upper": high, "kind": kind, "traits": traits or None}
    given = Material.given(**{key: value for key, value in (values | more).items() if value is not None})
    return Ply(name, thickness, Material.of(given.entries, name))


def film(name, sd, *traits):
    return ply(name, 0.0, None, None, "MEMBRANE", *traits, sd=sd)


def build_up(*plies, part="wall", beyond="AIR", site=None, pitch=0.0, other_orders=(), stated=(), **details):
    position, site = Position.given(beyond=beyond), Site.given(**site or {})
    return BuildUp(part, plies, position, Details.given(**details), site, other_orders, pitch, stated)


def finding(*plies, check="condensation", **options):
    return judged(f"din4108-3/{check}", build_up(*plies, **options))


CHIPBOARD = ply("chipboard", 0.019, 0.127, (50, 100), "WOOD_BASED", density=700, capillary=True)
GAP = ply("gap", 0.04, None, None, "AIR", "VENTILATED")
CLADDING = ply("cladding", 0.012, 0.5, 100, "CLADDING")
PLASTER = ply("plaster", 0.015, 0.51, 10, "RENDER", capillary=True, density=1200)
BOARD = ply("board", 0.0125, 0.25, 8, "BOARD", capillary=True, density=900)
MASONRY = ply("masonry", 0.175, 0.99, 15, "MASONRY", capillary=True, density=1800)
CONCRETE = ply("concrete", 0.18, 2.1, 70, "CONCRETE", "DENSE_CONCRETE", capillary=False, density=2400)
RENDER = ply("render", 0.01, 1.0, 20, "RENDER", capillary=True)


def wool(thickness, *traits):
    return ply("wool", thickness, 0.04, 1, "INSULATION", "MINERAL_WOOL", *traits, capillary=False)


def foam(thickness, mu=30, *traits):
    return ply("foam", thickness, 0.04, mu, "INSULATION", "POLYSTYRENE", *traits, capillary=False)


B2 = (CHIPBOARD, ply("retarder", 0.00005, None, 40000, "MEMBRANE"), wool(0.16), CHIPBOARD, GAP, CLADDING)
B3 = (
    CONCRETE,
    ply("retarder", 0.002, None, 10000, "MEMBRANE"),
    foam(0.14),
    ply("seal", 0.006, None, 100000, "MEMBRANE"),
)
B4 = (
    ply("board", 0.0125, 0.21, 8, "BOARD", capillary=True),
    ply("open insulation", 0.08, 0.04, 2, "INSULATION", capillary=False),
    ply("brick", 0.3, 0.79, 10, "MASONRY", capillary=True),
    ply("EPS", 0.06, 0.035, 25, "INSULATION", capillary=False),
    ply("render", 0.008, 1.0, 150, "RENDER"),
)


def exemptions_held(*plies, **options):
    described = build_up(*plies, **options)
    return [claim.clause for claim in claims(described, variants(described)[0]) if not claim.lacking]
