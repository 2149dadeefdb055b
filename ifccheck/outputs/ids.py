"""The inputs that the checks need, as an Information Delivery Specification (IDS 1.0).

It asks whether a value is there. IDS cannot say that text with a unit or a German word will do, so types and ranges
stand in the instructions, and `ifccheck check` judges the values.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain

from lxml import etree

from ifccheck.core.checks import Check
from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text
from ifccheck.core.version import __version__
from ifccheck.outputs.reference import expected, holders, inputs_of

_IDS = "http://standards.buildingsmart.org/IDS"
_XS = "http://www.w3.org/2001/XMLSchema"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMAS = "IFC2X3 IFC4 IFC4X3_ADD2"
_ENVELOPE_NORM = "din4108-3"
_WALLS = ("IFCWALL", "IFCWALLSTANDARDCASE")
# IDS knows no subclasses, and without a class it would also ask each type for what its occurrences hold.
_ELEMENTS = (
    *_WALLS,
    *("IFCSLAB", "IFCROOF", "IFCCOVERING", "IFCPLATE", "IFCMEMBER", "IFCBEAM", "IFCCOLUMN", "IFCFOOTING", "IFCPILE"),
    *("IFCBUILDINGELEMENTPROXY", "IFCBUILDINGELEMENTPART", "IFCELEMENTASSEMBLY", "IFCFLOWSTORAGEDEVICE", "IFCTANK"),
    *("IFCDISCRETEACCESSORY", "IFCFASTENER", "IFCMECHANICALFASTENER"),
)
Node = etree._Element


def ids_document(checks: Sequence[Check], language: str) -> bytes:
    root = etree.Element(f"{{{_IDS}}}ids", nsmap={None: _IDS, "xs": _XS, "xsi": _XSI})  # type: ignore[dict-item]
    root.set(f"{{{_XSI}}}schemaLocation", f"{_IDS} {_IDS}/1.0/ids.xsd")
    info = _add(root, "info")
    _add(info, "title").text = Text("rules.ids_title").render(language)
    _add(info, "version").text = __version__
    _add(info, "description").text = Text("rules.ids_description").render(language)
    specifications = _add(root, "specifications")
    on = holders()
    inputs = {spec.key: spec for check in checks for spec in inputs_of(check) if on[spec.key] != "site"}
    if any(check.norm.id == _ENVELOPE_NORM for check in checks):
        physical = [spec for spec in inputs.values() if spec.pset.startswith(("Pset_Material", "DIN4108_Material"))]
        _envelope(specifications, physical, language)
        inputs = {key: spec for key, spec in inputs.items() if spec not in physical}
    for pset in sorted({spec.pset for spec in inputs.values()}):
        specs = [spec for spec in inputs.values() if spec.pset == pset]
        name = Text("rules.ids_set", pset=pset).render(language)
        classes = ("IFCMATERIAL",) if on[specs[0].key] == "material" else _ELEMENTS
        applicability, requirements = _specification(specifications, name, classes)
        marked = _add(applicability, "property")
        _value(marked, "propertySet", pset)
        _restriction(marked, "baseName", "pattern", [".+"])
        _properties(requirements, specs, _basic(pset, checks), language)
    return etree.tostring(root, encoding="utf-8", xml_declaration=True, pretty_print=True)


def _basic(pset: str, checks: Sequence[Check]) -> list[InputSpec]:
    """What at least half of the checks on this set need. The rest serve parts that not every subject has."""
    needs = [found for check in checks if (found := {x for x in check.needs if x.pset == pset and x.required})]
    return [spec for spec, count in Counter(chain(*needs)).items() if 2 * count >= len(needs)]


def _envelope(parent: Node, physical: Sequence[InputSpec], language: str) -> None:
    name = Text("rules.ids_layers").render(language)
    _, requirements = _specification(parent, name, (*_WALLS, "IFCSLAB"))
    _add(requirements, "material", cardinality="required", instructions=Text("rules.ids_layers_how").render(language))
    # In IFC2X3 these values are attributes of entities, which IDS cannot reach.
    name = Text("rules.ids_materials").render(language)
    _, requirements = _specification(parent, name, ("IFCMATERIAL",), schemas="IFC4 IFC4X3_ADD2")
    requirements.set("description", Text("rules.ids_materials_how").render(language))
    _properties(requirements, physical, [spec for spec in physical if spec.required], language)


def _specification(parent: Node, name: str, classes: Sequence[str], schemas: str = _SCHEMAS) -> tuple[Node, Node]:
    specification = _add(parent, "specification", name=name, ifcVersion=schemas)
    applicability = _add(specification, "applicability", minOccurs="0", maxOccurs="unbounded")
    if len(classes) == 1:
        _value(_add(applicability, "entity"), "name", classes[0])
    else:
        _restriction(_add(applicability, "entity"), "name", "enumeration", classes)
    return applicability, _add(specification, "requirements")


def _properties(parent: Node, specs: Iterable[InputSpec], required: Sequence[InputSpec], language: str) -> None:
    for spec in specs:
        instructions = f"{spec.descriptions[language]}: {expected(spec, language)}"
        if spec.type is float:
            instructions += f" ({spec.quantity.ifc_measure})"
        cardinality = "required" if spec in required else "optional"
        facet = _add(parent, "property", cardinality=cardinality, instructions=instructions)
        _value(facet, "propertySet", spec.pset)
        _value(facet, "baseName", spec.name)


def _add(parent: Node, tag: str, /, **attributes: str) -> Node:
    return etree.SubElement(parent, f"{{{_IDS}}}{tag}", attributes)


def _value(parent: Node, tag: str, text: str) -> None:
    _add(_add(parent, tag), "simpleValue").text = text


def _restriction(parent: Node, tag: str, kind: str, values: Iterable[str]) -> None:
    restriction = etree.SubElement(_add(parent, tag), f"{{{_XS}}}restriction", base="xs:string")
    for value in values:
        etree.SubElement(restriction, f"{{{_XS}}}{kind}", value=value)
