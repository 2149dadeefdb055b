"""Putting our property sets into a file that the caller has open, in place of those from an earlier check."""

from collections.abc import Iterable
from typing import Any

from ifccheck.ifc.appending import APPLICATION, PropertySet, earlier_results, result_guid, typed_value
from ifccheck.ifc.model import Model


def replace_results(model: Model, psets: Iterable[PropertySet]) -> None:
    file, fresh = model.file, list(psets)
    for number in sorted(earlier_results(model), reverse=True):
        file.remove(file.by_id(number))
    history = _owner_history(file) if fresh and file.schema == "IFC2X3" else None
    for pset in fresh:
        properties = []
        for name, value in pset.values.items():
            kind, plain, unit = typed_value(model, value)
            properties.append(
                file.create_entity("IfcPropertySingleValue", name, unit or None, file.create_entity(kind, plain))
            )
        ours = file.create_entity("IfcPropertySet", result_guid(pset, "set"), history, pset.name, None, properties)
        elements = [element.entity for element in pset.elements]
        file.create_entity("IfcRelDefinesByProperties", result_guid(pset, "rel"), history, None, None, elements, ours)


def _owner_history(file: Any) -> Any:
    if existing := file.by_type("IfcOwnerHistory"):
        return existing[0]
    maker = file.create_entity("IfcOrganization", Name=APPLICATION)
    user = file.create_entity(
        "IfcPersonAndOrganization", file.create_entity("IfcPerson", FamilyName=APPLICATION), maker
    )
    application = file.create_entity("IfcApplication", maker, "1", APPLICATION, APPLICATION)
    return file.create_entity("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)
