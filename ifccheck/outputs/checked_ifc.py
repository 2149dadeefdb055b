"""The results as property sets: one summary and one set per norm on each checked element."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import BinaryIO

from ifccheck.core.quantities import Measure
from ifccheck.core.results import Finding, Results, Status
from ifccheck.ifc.appending import PropertySet, write_checked
from ifccheck.ifc.model import Element, Model
from ifccheck.ifc.properties import RESULT_PREFIX
from ifccheck.outputs.job import Job

Values = dict[str, str | bool | Measure]


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    write_checked(job.opened, property_sets(results, job.opened.model, job.twins), stream)


def property_sets(results: Results, model: Model, twins: Mapping[str, str]) -> Iterator[PropertySet]:
    """Elements with the same findings share their sets. `twins` are those of the whole building."""
    findings_of: dict[str, list[int]] = {}
    for number, finding in enumerate(results.findings):
        for guid in results.subject_of(finding).elements:
            findings_of.setdefault(guid, []).append(number)
    sharing: dict[tuple[int, ...], list[Element]] = {}
    for element in model.elements("IfcProduct") if findings_of else ():
        if (guid := twins.get(element.guid, element.guid)) in findings_of:
            sharing.setdefault(tuple(findings_of[guid]), []).append(element)
    for numbers, elements in sorted(sharing.items()):
        findings = [results.findings[number] for number in numbers]
        yield PropertySet(f"{RESULT_PREFIX}Result", elements, _summary(findings))
        for norm in sorted({finding.check.split("/")[0] for finding in findings}):
            own = [finding for finding in findings if finding.check.startswith(f"{norm}/")]
            yield PropertySet(RESULT_PREFIX + re.sub(r"\W", "_", norm.upper()), elements, _details(own))


def _summary(findings: Sequence[Finding]) -> Values:
    """Findings stand worst first."""
    utilisations = [f.utilisation for f in findings if f.utilisation is not None and f.status != Status.OUT_OF_SCOPE]
    failed = [finding.check for finding in findings if finding.status == Status.FAIL]
    missing = [f"{m.name} ({m.owner})" if m.owner else m.name for finding in findings for m in finding.missing_inputs]
    return {
        "Status": findings[0].status.value,
        **({"Utilisation": Measure(max(utilisations))} if utilisations else {}),
        "FailedChecks": "; ".join(dict.fromkeys(failed)),
        "MissingInputs": "; ".join(dict.fromkeys(missing)),
        "Assumed": any(finding.assumed for finding in findings),
    }


def _details(findings: Sequence[Finding]) -> Values:
    """A value is named by its symbol, and by its check as well where two checks give it differently."""
    values: Values = {"Norm": findings[0].norm, "Status": findings[0].status.value}
    worst = {finding.check: finding for finding in reversed(findings)}
    for check, finding in sorted(worst.items()):
        name = re.sub(r"[\W_]", "", check.split("/")[1].title())
        values |= {
            f"{name}Status": finding.status.value,
            f"{name}Clause": finding.clause,
            f"{name}Message": finding.message,
        }
        if finding.utilisation is not None:
            values[f"{name}Utilisation"] = Measure(finding.utilisation)
        for symbol, value in finding.values.items():
            measure = Measure(value.value, value.quantity)
            if values.setdefault(symbol, measure) != measure:
                values[f"{name}_{symbol}"] = measure
    return values
