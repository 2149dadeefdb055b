"""Which property sets a model's materials have, without reading any of them."""

from contextlib import suppress

from ifccheck.ifc.faults import MALFORMED, optional
from ifccheck.ifc.model import Model


def material_set_names(model: Model) -> set[str]:
    """IFC2X3's entities for the standard sets have no name; they are given all of the names that they stand for."""
    psets = model.file.by_type("IfcMaterialProperties")
    names = set()
    for pset in psets:
        with suppress(*MALFORMED):  # It marks the elements of that material once they are read.
            names.add(str(optional(pset, "Name") or ""))
    if "" in names:
        names |= {f"Pset_Material{topic}" for topic in ("Thermal", "Common", "Hygroscopic", "Steel", "Concrete")}
    return names - {""}
