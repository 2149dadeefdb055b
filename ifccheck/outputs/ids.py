"""The inputs that the checks need, as an Information Delivery Specification (IDS 1.0).

A required property need only be there. An optional one must name its one data type, but a number may be a measure, a
plain number or text with a unit; so optional numbers are only described. `ifccheck check` judges the values.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

from lxml import etree

from ifccheck.core.checks import Check
from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text
from ifccheck.core.questions import Question
from ifccheck.core.results import ModelInfo
from ifccheck.core.version import __version__
from ifccheck.norms import declared_inputs
from ifccheck.outputs.bcf.xml import clean
from ifccheck.outputs.reference import expected, holders, inputs_of

_IDS = "http://standards.buildingsmart.org/IDS"
_XS = "http://www.w3.org/2001/XMLSchema"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMAS = "IFC2X3 IFC4 IFC4X3_ADD2"
_SINCE_IFC4 = "IFC4 IFC4X3_ADD2"
_DATA_TYPES: dict[type, str] = {bool: "IFCBOOLEAN", str: "IFCLABEL"}
_ROOMS: dict[str, Sequence[str]] = {"DIN4108_Space": ("IFCSPACE",)}
# Needed, but found from the supports in the model.
_MEASURED = ("DIN18807_Sheeting.Spans",)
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


def ids_document(checks: Sequence[Check], language: str) -> bytes | None:
    """Asks for the inputs of these checks, in any model. None if they have none that IDS can ask for."""
    root, specifications = _document(Text("rules.ids_title"), [Text("rules.ids_description")], language)
    on = holders()
    inputs = {spec.key: spec for check in checks for spec in inputs_of(check) if on[spec.key] != "site"}
    if any(check.norm.id == _ENVELOPE_NORM for check in checks):
        physical = [spec for spec in inputs.values() if spec.pset.startswith(("Pset_Material", "DIN4108_Material"))]
        _envelope(specifications, physical, language)
        inputs = {key: spec for key, spec in inputs.items() if spec not in physical}
    for pset in sorted({spec.pset for spec in inputs.values()}):
        specs, basic = [spec for spec in inputs.values() if spec.pset == pset], _basic(pset, checks)
        if not any(spec in basic or spec.type in _DATA_TYPES for spec in specs):
            continue
        name = Text("rules.ids_set", pset=pset).render(language)
        if on[specs[0].key] == "material":
            applicability, requirements = _specification(specifications, name, (), _SINCE_IFC4)
        else:
            applicability, requirements = _specification(specifications, name, _ROOMS.get(pset, _ELEMENTS))
        _having(applicability, pset, ".+")
        _properties(requirements, specs, basic, language)
    return _serialised(root) if len(specifications) else None


def ids_for_questions(
    model: ModelInfo, questions: Sequence[tuple[Question, Mapping[str, str]]], language: str
) -> tuple[bytes | None, list[Question]]:
    """Asks for what answers a model's questions. Each comes with its elements' IFC classes, by GlobalId.

    Also returns the questions that IDS cannot put. Where that is all of them, there is no document.
    """
    schema = next((name for name in ("IFC2X3", "IFC4X3_ADD2") if model.schema.upper()[:6] == name[:6]), "IFC4")
    others = [question for question, elements in questions if not _can_be_put(question, elements, schema)]
    description = [Text("rules.ids_open", file=model.file)]
    description += [Text("rules.ids_others", questions=[question.text for question in others])] if others else []
    root, specifications = _document(Text("rules.ids_open_title", file=model.file), description, language)
    for question, elements in questions:
        if question not in others:
            _question(specifications, question, elements, schema, language)
    return _serialised(root) if len(specifications) else None, others


def _can_be_put(question: Question, elements: Mapping[str, str], schema: str) -> bool:
    """The site is not in the model, a contradiction lacks no value, and IDS reaches no property of an old material."""
    if question.on == "site" or question.kind == "witness":
        return False
    if question.material is None:
        return bool(elements)
    return schema != "IFC2X3" or (question.kind == "material" and bool(elements))


def _question(parent: Node, question: Question, elements: Mapping[str, str], schema: str, language: str) -> None:
    pset, _, name = question.input.partition(".")
    spec = declared_inputs()[pset][name]
    options = [f"{option.label} → {option.outcome(language)}" for option in question.options]
    is_on_material = question.material is not None and schema != "IFC2X3"
    classes = ["IFCMATERIAL"] if is_on_material else sorted({name.upper() for name in elements.values()})
    applicability, requirements = _specification(parent, question.text, classes, schema)
    requirements.set("description", clean(f"{' | '.join(options)}. {question.hint}".removeprefix(". ")))
    attribute = _add(applicability, "attribute")
    _value(attribute, "name", "Name" if is_on_material else "GlobalId")
    if is_on_material:
        _restriction(attribute, "value", "pattern", [rf"\s*{_literal(question.material or '')}\s*"])
    else:
        _restriction(attribute, "value", "enumeration", sorted(elements))
    if question.material is None or is_on_material:
        _properties(requirements, [spec], [spec], language)
    else:
        how = Text("rules.ids_rename").render(language)
        _value(_add(requirements, "material", cardinality="prohibited", instructions=how), "value", question.material)


def _literal(text: str) -> str:
    """An XML Schema pattern for just this text. A $ is special to some readers, and may not be escaped."""
    return re.sub(r"[\\|.?*+(){}\[\]^-]", r"\\\g<0>", clean(text)).replace("$", "[$]")


def _document(title: Text, description: Sequence[Text], language: str) -> tuple[Node, Node]:
    root = etree.Element(f"{{{_IDS}}}ids", nsmap={None: _IDS, "xs": _XS, "xsi": _XSI})  # type: ignore[dict-item]
    root.set(f"{{{_XSI}}}schemaLocation", f"{_IDS} {_IDS}/1.0/ids.xsd")
    info = _add(root, "info")
    _add(info, "title").text = clean(title.render(language))
    _add(info, "version").text = __version__
    _add(info, "description").text = clean(" ".join(text.render(language) for text in description))
    return root, _add(root, "specifications")


def _serialised(root: Node) -> bytes:
    return etree.tostring(root, encoding="utf-8", xml_declaration=True, pretty_print=True)


def _basic(pset: str, checks: Sequence[Check]) -> list[InputSpec]:
    """What at least half of the checks on this set need. The rest serve parts that not every subject has."""
    needs = [found for check in checks if (found := {x for x in check.needs if x.pset == pset and x.required})]
    return [
        spec for spec, count in Counter(chain(*needs)).items() if 2 * count >= len(needs) and spec.key not in _MEASURED
    ]


def _envelope(parent: Node, physical: Sequence[InputSpec], language: str) -> None:
    name = Text("rules.ids_layers").render(language)
    _, requirements = _specification(parent, name, (*_WALLS, "IFCSLAB"))
    _add(requirements, "material", cardinality="required", instructions=Text("rules.ids_layers_how").render(language))
    name = Text("rules.ids_materials").render(language)
    applicability, requirements = _specification(parent, name, (), _SINCE_IFC4)
    _having(applicability, "Pset_MaterialThermal", "ThermalConductivity")
    requirements.set("description", Text("rules.ids_materials_how").render(language))
    _properties(requirements, physical, [spec for spec in physical if spec.required], language)


def _specification(parent: Node, name: str, classes: Sequence[str], schemas: str = _SCHEMAS) -> tuple[Node, Node]:
    """One for any model names no class for materials: IfcTester would try those of IFC2X3 too, and crash."""
    specification = _add(parent, "specification", name=clean(name), ifcVersion=schemas)
    applicability = _add(specification, "applicability", minOccurs="0", maxOccurs="unbounded")
    if len(classes) == 1:
        _value(_add(applicability, "entity"), "name", classes[0])
    elif classes:
        _restriction(_add(applicability, "entity"), "name", "enumeration", classes)
    return applicability, _add(specification, "requirements")


def _having(applicability: Node, pset: str, name_pattern: str) -> None:
    marked = _add(applicability, "property")
    _value(marked, "propertySet", pset)
    _restriction(marked, "baseName", "pattern", [name_pattern])


def _properties(parent: Node, specs: Iterable[InputSpec], required: Sequence[InputSpec], language: str) -> None:
    numbers = []
    for spec in specs:
        instructions = f"{spec.descriptions[language]}: {expected(spec, language)}"
        if spec not in required and spec.type not in _DATA_TYPES:
            numbers.append(f"{spec.key} ({instructions})")
            continue
        if spec.type is float:
            instructions += f" ({spec.quantity.ifc_measure})"
        facet = _add(parent, "property", cardinality="required", instructions=instructions)
        if spec not in required:
            facet.attrib.update({"cardinality": "optional", "dataType": _DATA_TYPES[spec.type]})
        _value(facet, "propertySet", spec.pset)
        _value(facet, "baseName", spec.name)
    if numbers:
        further = Text("rules.ids_numbers", numbers=numbers).render(language)
        parent.set("description", f"{parent.get('description', '')} {further}".strip())


def _add(parent: Node, tag: str, /, **attributes: str) -> Node:
    return etree.SubElement(parent, f"{{{_IDS}}}{tag}", attributes)


def _value(parent: Node, tag: str, text: str) -> None:
    _add(_add(parent, tag), "simpleValue").text = clean(text)


def _restriction(parent: Node, tag: str, kind: str, values: Iterable[str]) -> None:
    restriction = etree.SubElement(_add(parent, tag), f"{{{_XS}}}restriction", base="xs:string")
    for value in values:
        etree.SubElement(restriction, f"{{{_XS}}}{kind}", value=value)
