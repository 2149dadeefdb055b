"""Step two: finds what there is to judge in a model, and gives each case its subject id."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ifccheck.core.checks import Case, PassedOver
from ifccheck.core.envelope import Envelope
from ifccheck.core.messages import Text
from ifccheck.extract import extract_all
from ifccheck.extract.constructions import with_constructions
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Model
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.project import Project, Rule


@dataclass(frozen=True)
class Survey:
    """What a model holds, before any verdict and in no language. `cases` stand under their subject ids."""

    model: Model
    cases: dict[str, Case]
    passed_over: list[PassedOver]
    warnings: list[Text]
    envelope: Envelope = field(default_factory=Envelope)
    is_shell: bool = False


def survey(opened: Opened, project: Project) -> Survey:
    """Extracts the cases of all norms from a model, with the inputs that the project gives them."""
    project = with_constructions(opened, project)
    context = Context(opened, project)
    model, extracted = opened.model, extract_all(context)
    cases = [item for item in extracted if isinstance(item, Case)]
    envelope = next(item for item in extracted if isinstance(item, Envelope))
    unused = [
        Text("mapping.rule_unused", file=project.file, place=r.place) for r in project.rules if _is_idle(r, model)
    ]
    return Survey(
        model,
        dict(zip(_subject_ids(cases), cases, strict=True)),
        [item for item in extracted if isinstance(item, PassedOver)],
        model.warnings + context.read.unused(cases) + unused + envelope.warnings,
        envelope,
        is_shell=project.is_shell,
    )


def _is_idle(rule: Rule, model: Model) -> bool:
    """Whether a block of the project file picks nothing. What it says of rooms needs no class to pick spaces."""
    spaces = model.elements("IfcSpace") if any(key.startswith("DIN4108_Space.") for key in rule.inputs) else []
    return not rule.selector.pick(model) and not any(rule.selector.matches(model, space) for space in spaces)


def _subject_ids(cases: Sequence[Case]) -> list[str]:
    """Derives each id from what a correction leaves unchanged.

    Cases alike in that are told apart by an element, then by number. Stored BCF topics depend on these ids.
    """
    keys: list[tuple[str, ...]] = [(case.kind, *(case.identity or (case.name,))) for case in cases]
    counts = Counter(keys)
    keys = [key if counts[key] == 1 else (*key, min(case.elements)) for key, case in zip(keys, cases, strict=True)]
    seen: Counter[tuple[str, ...]] = Counter()
    ids = []
    for key in keys:
        seen[key] += 1
        ids.append(f"{key[0]}-{hashlib.sha256(ascii((*key, seen[key])).encode()).hexdigest()[:12]}")
    return ids
