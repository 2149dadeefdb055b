"""Which property sets a model's materials have, without reading any of them."""

from ifccheck.ifc.model import Model


def material_set_names(model: Model) -> set[str]:
    """IFC2X3's entities for the standard sets have no name; they are given all of the names that they stand for."""
    psets = model.file.by_type("IfcMaterialProperties")
    names = {str(getattr(pset, "Name", None) or "") for pset in psets}
    if "" in names:
        names |= {f"Pset_Material{topic}" for topic in ("Thermal", "Common", "Hygroscopic", "Steel", "Concrete")}
    return names - {""}
