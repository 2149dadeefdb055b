"""DIN 6625-2: rectangular steel tanks."""

from ifccheck.norms.din6625_2 import fields, members, site

__all__ = ["fields", "members", "site"]
