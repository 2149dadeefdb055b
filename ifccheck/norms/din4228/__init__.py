"""DIN 4228:1989-02: factory-made concrete masts."""

from ifccheck.norms.din4228 import bending, detailing, materials, proofs, service, torsion, wind

__all__ = ["bending", "detailing", "materials", "proofs", "service", "torsion", "wind"]
