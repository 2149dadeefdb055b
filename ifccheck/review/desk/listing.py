"""Words the answers of a project file, for the list from which they can be taken back."""

from typing import Any

from ifccheck.core.inputs import InputSpec
from ifccheck.core.messages import Text, render
from ifccheck.mapping import catalogue
from ifccheck.mapping.project import BUILT, CORRECTIONS, SITE
from ifccheck.mapping.values import IDENTITY
from ifccheck.outputs.typesetting import Typesetter, choice
from ifccheck.review.desk.checking import Checked
from ifccheck.review.project_file import SHELL, Answer

_MOST_NAMES = 2


def entry(answer: Answer, checked: Checked) -> dict[str, Any]:
    language = checked.results.language
    typeset = Typesetter(map(str, answer.given.values()), language)
    return {
        "id": answer.id,
        "about": _about(answer, checked).render(language),
        "says": [typeset.pieces(_says(key, value, checked).render(language)) for key, value in answer.given.items()],
        "by_hand": not answer.is_ours,
    }


def _about(answer: Answer, checked: Checked) -> Text:
    if answer.kind == SHELL:
        return Text("review.about_model")
    if answer.kind == "answer":
        return Text("review.about_site")
    if answer.kind == "material":
        return Text("review.said", words=_few(answer.values.get("name", "")))
    select = answer.values.get("select", {})
    if "guid" in select:
        names = [name_of(checked, guid) for guid in _listed(select["guid"])]
        return Text("review.said", words=_few(names))
    if "type" in select:
        return Text("review.about_type", names=_few(select["type"]))
    criteria = [value for key, value in select.items() if key != "class"] or list(select.values())
    return Text("review.about_elements", names=[_few(value) for value in criteria])


def name_of(checked: Checked, guid: str) -> str:
    """What people call an element or a room."""
    room = next((room.name for room in checked.results.envelope.rooms if room.space == guid), "")
    element = checked.opened.model.by_guid(guid)
    return room or (element.name if element else "") or guid


def _listed(value: Any) -> list[Any]:
    if isinstance(value, dict):
        return [f"{key} = {item}" for key, item in value.items()]
    return value if isinstance(value, list) else [value]


def _few(value: Any) -> Text | str:
    names = list(map(str, _listed(value)))
    shown, more = ", ".join(names[:_MOST_NAMES]), len(names) - _MOST_NAMES
    return Text("review.and_more", names=shown, count=more) if more > 0 else shown


def _says(key: tuple[str, ...], value: Any, checked: Checked) -> Text:
    language = checked.results.language
    if key in ((BUILT,), (SHELL,)):
        return Text("review.says", label=Text(f"review.{key[0]}"), value=value)
    spec = _spec(key, checked)
    if spec and spec.key == IDENTITY:
        return Text("review.says_material", value=catalogue.named(value).label[language])
    if spec and spec.choices and not isinstance(value, list):
        value = choice(str(value), language, spec.name)
    if spec and spec.field == "layers":
        return Text("review.says", label=Text("review.from_inside"), value=value)
    label = spec.descriptions[language] if spec else ".".join(key)
    return Text(
        "review.says", label=label, value=render(value, language) if isinstance(value, bool | list) else str(value)
    )


def _spec(key: tuple[str, ...], checked: Checked) -> InputSpec | None:
    declared = checked.options.project.declared()
    pset, name = IDENTITY.split(".") if key == ("is",) else (CORRECTIONS, *key)[-2:]
    specs = declared.get(SITE if pset == "site" else pset, {})
    return specs.get(name) or next((spec for spec in specs.values() if spec.field == name), None)
