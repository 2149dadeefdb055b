"""How many multi-layer envelope elements have a verdict on condensation, against the number of questions answered.

Each answer is the first option of the first question that has options, so no number is typed. All checks run, and
their questions count too. An answer that gives other verdicts than its option promised is reported.

Usage: python benchmarks/coverage.py FOLDER [WORD]
"""

import sys
from collections import Counter
from pathlib import Path
from statistics import mean

from ifccheck.core.questions import Question
from ifccheck.core.results import Results, Status
from ifccheck.ifc.opening import open_model
from ifccheck.mapping.project import Project
from ifccheck.norms import all_checks, declared_inputs
from ifccheck.pipeline.judging import judge
from ifccheck.pipeline.memory import Memory
from ifccheck.pipeline.questions import ask
from ifccheck.pipeline.surveying import survey

CHECK = "din4108-3/condensation"
SHOWN = (0, 1, 2, 4, 8, 12)


def decided(results: Results) -> float | None:
    """An element in several build-ups counts once, and as decided only if all of them are."""
    found: dict[str, bool] = {}
    for finding in (finding for finding in results.findings if finding.check == CHECK):
        subject = results.subject_of(finding)
        for element in subject.elements if len(subject.layers) > 1 else ():
            found[element] = found.get(element, True) and finding.status != Status.INCOMPLETE
    return mean(found.values()) if found else None


def is_as_promised(question: Question, results: Results) -> bool:
    """Compares the counts, where the answer left the question's subjects as they were."""
    worst: dict[str, Status] = {}
    for finding in reversed(results.findings):
        if finding.subject in question.subjects and finding.check in question.checks:
            worst |= dict.fromkeys(results.subject_of(finding).elements, finding.status)
    counts, gives = Counter(worst.values()), question.options[0].gives
    is_same = (counts[Status.PASS], counts[Status.FAIL]) == (gives["pass"], gives["fail"])
    return is_same or len(worst) != question.elements or question.kind == "room"


def shares(model: Path) -> list[float]:
    """The share decided after each number of answers; none for a model without such elements."""
    opened, project, memory = open_model(model), Project.load(None, declared_inputs), Memory()
    found: list[float] = []
    question = None
    while len(found) <= SHOWN[-1]:
        surveyed = survey(opened, project)
        results = judge(surveyed, "en", memory=memory)
        if question and not is_as_promised(question, results):
            print(f"{model.name}: not as promised: {question.text} {question.options[0].label}")
        if (share := decided(results)) is None:
            break
        found.append(share)
        is_done = share == 1 or len(found) > SHOWN[-1]
        questions = [] if is_done else ask(opened, project, surveyed, results.findings, "en", memory=memory)
        if (question := next((each for each in questions if each.options), None)) is None:
            break
        project = project.extended(question.options[0].toml)
    return found + found[-1:] * (SHOWN[-1] + 1 - len(found))


def main(folder: Path, word: str = "") -> None:
    all_checks()
    rows = []
    print(f"{'answers':34}" + "".join(f"{count:7}" for count in SHOWN))
    for model in sorted(path for path in folder.iterdir() if path.suffix.lower() in (".ifc", ".ifczip")):
        if word in model.name and (row := shares(model)):
            rows.append(row)
            print(f"{model.name:34}" + "".join(f"{row[count]:7.0%}" for count in SHOWN))
    if not rows:
        sys.exit(f"{folder} has no model with multi-layer envelope elements")
    print(f"{f'mean of {len(rows)} models':34}" + "".join(f"{mean(row[n] for row in rows):7.1%}" for n in SHOWN))


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), *sys.argv[2:])
