"""JUnit XML for CI servers: a suite per norm and a test case per finding."""

from pathlib import Path
from typing import BinaryIO

from lxml import etree

from ifccheck.core.messages import Text
from ifccheck.core.results import Finding, Results, Status
from ifccheck.outputs.bcf.xml import Node, add, clean, serialised
from ifccheck.outputs.job import Job

_MOST_ELEMENTS = 50


def write(results: Results, job: Job, stream: BinaryIO) -> None:
    """What is undecided or not checked counts as skipped, never as passed."""
    model, language = _model_name(results, job), results.language
    root = etree.Element("testsuites", name=clean(model))
    for norm in sorted({finding.norm for finding in results.findings}):
        suite = add(root, "testsuite", name=f"{model}: {norm}")
        for finding in results.findings:
            if finding.norm == norm:
                _case(suite, model, results, finding)
    reasons = [f"{len(skipped.elements)} × {skipped.reason}" for skipped in results.skipped]
    reasons += [] if results.findings else [Text("terminal.nothing").render(language)]
    if reasons:
        suite = add(root, "testsuite", name=f"{model}: {Text('terminal.not_checked').render(language)}")
        for reason in reasons:
            add(add(suite, "testcase", classname=model, name=reason), "skipped", message=reason)
    for node in (root, *root):
        for name, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
            node.set(name, str(len(node.findall(f".//{tag}"))))
    stream.write(serialised(root))


def _model_name(results: Results, job: Job) -> str:
    """With its folders: CI servers keep only one of two cases with the same name, which may be the one that passed."""
    path = job.opened.path
    if path is None:
        return results.model.file
    whole, here = path.absolute(), Path.cwd()
    return (whole.relative_to(here) if whole.is_relative_to(here) else path).as_posix()


def _case(suite: Node, model: str, results: Results, finding: Finding) -> None:
    subject = results.subject_of(finding)
    name = f"{subject.name} [{subject.id}]"
    case = add(suite, "testcase", classname=f"{model}.{finding.check}", name=name)
    elements = " ".join(subject.elements[:_MOST_ELEMENTS]) + (" …" if subject.elements[_MOST_ELEMENTS:] else "")
    lines = [f"{finding.norm}, {finding.clause}: {finding.message}", finding.fix, *finding.missing]
    details = "\n".join(filter(None, [*lines, *finding.assumptions, elements]))
    if finding.status == Status.FAIL:
        add(case, "failure", details, message=finding.message, type=finding.check)
        return
    if finding.status != Status.PASS:
        status = Text(f"core.status_{finding.status}").render(results.language)
        add(case, "skipped", message=f"{status}: {finding.message}")
    add(case, "system-out", details)
