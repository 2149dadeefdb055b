"""Finds the elements that the project file picks by the name under which the report shows them."""

from dataclasses import replace

from ifccheck.core.checks import Case
from ifccheck.extract import extract_all
from ifccheck.extract.context import Context
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.project import Project


def with_constructions(opened: Opened, project: Project) -> Project:
    """Returns the project with the members of each `construction` filled in.

    Which elements form a stack is known only after a survey, so one is made without those blocks. A name that shows
    only once they apply takes a second.
    """
    if not any(rule.selector.construction for rule in project.rules):
        return project
    model = opened.model
    trial = replace(project, rules=[rule for rule in project.rules if not rule.selector.construction])
    subjects: list[tuple[str, list[str]]] = []
    for _ in range(2):
        cases = (item for item in extract_all(Context(opened, trial)) if isinstance(item, Case))
        subjects += [(case.name, case.elements) for case in cases]
        trial = replace(project, rules=[replace(r, selector=r.selector.knowing(subjects)) for r in project.rules])
        if all(rule.selector.pick(model) for rule in trial.rules if rule.selector.construction):
            break
    model.warnings[:] = dict.fromkeys(model.warnings)
    return trial
