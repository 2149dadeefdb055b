"""What a topic says of a failed finding."""

import uuid

from ifccheck.core.messages import Text
from ifccheck.core.results import Finding, Results
from ifccheck.outputs.bcf.viewpoint import MOST_COMPONENTS

_GUID_SPACE = uuid.UUID("0c2f0a52-8f0e-4b86-a4b1-7d3f5f0e9c27")


def stable_guid(*parts: str) -> str:
    return str(uuid.uuid5(_GUID_SPACE, ascii(parts)))


def topic_guid(results: Results, finding: Finding) -> str:
    return stable_guid(results.model.project, finding.check, finding.subject)


def title(results: Results, finding: Finding) -> str:
    name = results.subject_of(finding).name
    return Text("bcf.title", check=finding.title, subject=name, norm=finding.norm.split(":")[0]).render(
        results.language
    )


def description(results: Results, finding: Finding) -> str:
    subject = results.subject_of(finding)
    broken = [
        criterion.text for criterion in finding.criteria if not criterion.met and criterion.text not in finding.message
    ]
    layers = [Text("bcf.layer", name=layer.name, thickness=layer.thickness * 1e3) for layer in subject.layers]
    lines: list[Text | str | None] = [
        finding.message,
        *broken,
        Text("bcf.clause", norm=finding.norm, clause=finding.clause),
        Text("bcf.fix", fix=finding.fix) if finding.fix else None,
        Text("bcf.layers", layers=layers) if layers else None,
        Text("bcf.elements", count=len(subject.elements)),
        Text("bcf.some_selected", limit=MOST_COMPONENTS) if len(subject.elements) > MOST_COMPONENTS else None,
        Text("bcf.storeys", storeys=subject.storeys) if subject.storeys else None,
        Text("bcf.assumptions" if finding.assumptions else "bcf.no_assumptions"),
        *(f"- {assumption}" for assumption in finding.assumptions),
    ]
    return "\n".join(line if isinstance(line, str) else line.render(results.language) for line in lines if line)
