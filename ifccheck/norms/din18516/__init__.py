"""DIN 18516-3 and -5:2013-09: ventilated cladding of natural and cast stone."""

from ifccheck.norms.din18516 import (
    anchor_steel,
    anchorage,
    fixing,
    fixing_details,
    further_proofs,
    installation,
    panel,
    role_inputs,
    site_tests,
)

__all__ = [
    "anchor_steel",
    "anchorage",
    "fixing",
    "fixing_details",
    "further_proofs",
    "installation",
    "panel",
    "role_inputs",
    "site_tests",
]
