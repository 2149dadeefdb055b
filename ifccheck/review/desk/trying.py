"""Judges a build-up with other layers. A trial works on a copy of its case, and nothing of it reaches the results."""

from dataclasses import dataclass, replace
from typing import Any

from ifccheck.core.checks import Case
from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text, Wording
from ifccheck.core.quantities import format_number
from ifccheck.core.results import Results, Status
from ifccheck.extract.materials import answered
from ifccheck.mapping.answers import as_given
from ifccheck.mapping.catalogue_entries import load
from ifccheck.norms.din4108_3.inputs import BuildUp, Position
from ifccheck.norms.din4108_3.layer_table import layer_table
from ifccheck.norms.din4108_3.plies import Material, Ply
from ifccheck.outputs.subjects import by_subject
from ifccheck.outputs.typesetting import Typesetter, in_words
from ifccheck.pipeline.judging import judge
from ifccheck.review.desk.checking import Checked

_MOST_LAYERS = 40
_THICKEST = 5000  # mm
_VAPOUR = ("mu_lower", "mu_upper", "sd")
# Starts the key of a material that the model has, as against an entry of the catalogue.
_OWN = "model:"


@dataclass(frozen=True)
class TrialLayer:
    """The layer at the place `origin` of the construction, or a new one, with what the user has typed for it.

    `material` is the key of another material, and `thickness` is in mm.
    """

    thickness: str
    origin: int | None = None
    material: str | None = None
    conductivity: str = ""
    mu: str = ""
    sd: str = ""


def draft(checked: Checked, subject: str) -> dict[str, Any]:
    """The layers that a trial starts from, and the model's materials that it may use."""
    language = checked.results.language
    layers = [
        {"origin": place, "name": ply.name, "thickness": millimetres(ply.thickness, language)}
        for place, ply in enumerate(_case(checked, subject)[1].plies)
    ]
    note = Text("review.from_model").render(language)
    materials = [
        {"key": _OWN + name, "label": name, "note": note, "thickness": millimetres(ply.thickness, language)}
        for name, ply in sorted(_own_layers(checked).items())
    ]
    return {"layers": layers, "materials": materials}


def tried(checked: Checked, subject: str, layers: list[TrialLayer]) -> Results:
    """The results of the subject alone, with these layers from the inside out."""
    case, build_up = _case(checked, subject)
    if not 0 < len(layers) <= _MOST_LAYERS:
        raise InputError(Text("review.layer_count", most=_MOST_LAYERS))
    plies = tuple(_ply(checked, build_up, layer, number) for number, layer in enumerate(layers, 1))
    # The layers and their order are the user's now, so what the model says against them no longer counts.
    position = Position.of({k: entry for k, entry in build_up.position.entries.items() if k in ("external", "beyond")})
    changed = replace(build_up, plies=plies, position=position, other_orders=(), rivals=(), stated_u_values=())
    others = [record for record in case.records if not isinstance(record, Material | Position)]
    records = [*changed.materials, position, *others]
    trial = replace(case, data=changed, records=records, layers=layer_table(changed), defect=None, other_ends=())
    alone = replace(checked.survey, cases={subject: trial}, passed_over=[], warnings=[])
    return judge(alone, checked.results.language, None, checked.memory)


def compared(checked: Checked, trial: Results) -> dict[str, Any]:
    """The U-value and each check's verdict, as they are and as they would be."""
    (after,) = by_subject(trial)
    before = next(judged for judged in by_subject(checked.results) if judged.subject.id == after.subject.id)
    typeset = Typesetter.of(trial)
    statuses = [{finding.check: finding.status for finding in judged.findings} for judged in (before, after)]
    messages = {finding.check: in_words(finding) for finding in after.findings if finding.status != Status.PASS}
    titles = {finding.check: finding.title for judged in (before, after) for finding in judged.findings}
    return {
        "u": [judged.u_value and format_number(judged.u_value.value, trial.language) for judged in (before, after)],
        "checks": [
            {
                "title": typeset.pieces(title),
                "message": typeset.pieces(messages.get(check, "")),
                "statuses": [side.get(check) for side in statuses],
            }
            for check, title in titles.items()
        ],
        "layers": [
            [v and format_number(v.value, trial.language) for v in (layer.conductivity, layer.mu, layer.sd)]
            for layer in after.subject.layers
        ],
    }


def as_comment(trial: Results) -> str:
    """A trial as the text of a comment, with the values that it rests on."""
    (judged,), language = by_subject(trial), trial.language
    lines = [Text("review.proposal", name=judged.subject.name).render(language)]
    for number, layer in enumerate(judged.subject.layers, 1):
        values = {"λ = {} W/(m·K)": layer.conductivity, "s_d = {} m": layer.sd}
        stated = [text.format(format_number(v.value, language)) for text, v in values.items() if v and not v.assumed]
        size = f"{millimetres(layer.thickness, language)} mm"
        lines.append(f"{number}. {', '.join([layer.name, size, *stated])}")
    lines += [f"U = {judged.u_value.text}"] if judged.u_value else []
    for finding in judged.findings:
        verdict = Text(f"core.status_{finding.status}")
        verdict = Text("review.verdict_assumed", verdict=verdict) if finding.assumed else verdict
        lines.append(Text("review.says", label=finding.title, value=verdict).render(language))
    return "\n".join(lines)


def _case(checked: Checked, subject: str) -> tuple[Case, BuildUp]:
    case = checked.survey.cases.get(subject)
    if case is None or not isinstance(case.data, BuildUp):
        raise InputError(Text("review.subject_gone"))
    return case, case.data


def _own_layers(checked: Checked) -> dict[str, Ply]:
    build_ups = (case.data for case in checked.survey.cases.values() if isinstance(case.data, BuildUp))
    return {ply.name: ply for build_up in build_ups for ply in build_up.plies if ply.name}


def _ply(checked: Checked, build_up: BuildUp, layer: TrialLayer, number: int) -> Ply:
    thickness = _metres(layer.thickness, number)
    old = dict(enumerate(build_up.plies)).get(-1 if layer.origin is None else layer.origin)
    if layer.material is not None:
        material = _material(checked, layer.material)
        ply = Ply(material.owner, thickness, material)
    elif old is None:
        raise InputError(Text("review.subject_gone"))
    else:
        is_kept = layer.thickness == millimetres(old.thickness, checked.results.language)
        ply = old if is_kept else old.thickened(thickness - old.thickness)
    typed = {"conductivity": layer.conductivity, "mu_lower": layer.mu, "sd": layer.sd}
    entries = {field: _given(checked, field, text) for field, text in typed.items() if text.strip()}
    if not entries:
        return ply
    replaced = _VAPOUR if entries.keys() & _VAPOUR else ()
    kept = {field: entry for field, entry in ply.material.entries.items() if field not in replaced}
    return replace(ply, material=Material.of(kept | entries, ply.material.owner))


def _material(checked: Checked, key: str) -> Material:
    if key.startswith(_OWN) and (own := _own_layers(checked).get(key.removeprefix(_OWN))):
        return own.material
    if (entry := load().entries.get(key)) is None:
        raise InputError(Text("review.bad_request"))
    named = Given(entry.id, Origin.PROJECT, Text("review.trial"))
    return answered(Material.of({}, entry.label[checked.results.language]), {"identity": named})


def _given(checked: Checked, field: str, text: str) -> Given:
    (spec,) = Material.specs(field)
    try:
        given = as_given(spec, f"{text} {spec.quantity.symbol}".strip(), checked.options.project)
    except InputError as error:
        problem = error.text.values.get("problem", error.text)
        raise InputError(Text("review.says", label=Wording(spec.descriptions), value=problem)) from error
    return replace(given, value=given.bounds[0].span if given.bounds else given.value, where=Text("review.trial"))


def millimetres(metres: float, language: str) -> str:
    text = f"{metres * 1000:.2f}".rstrip("0").rstrip(".")
    return text.replace(".", ",") if language == "de" else text


def _metres(text: str, number: int) -> float:
    try:
        millimetres = float(text.removesuffix("mm").replace(",", "."))
    except ValueError:
        millimetres = -1.0
    if not 0 <= millimetres <= _THICKEST:
        raise InputError(Text("review.bad_thickness", number=number, most=_THICKEST))
    return round(millimetres / 1000, 7)
