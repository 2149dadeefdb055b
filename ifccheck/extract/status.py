"""Which elements are no part of the finished building, because they are to be demolished or are temporary."""

from ifccheck.core.messages import Text
from ifccheck.ifc.model import Element, Model
from ifccheck.mapping.project import BUILT, Project
from ifccheck.mapping.property_criteria import as_word
from ifccheck.mapping.selection import Selector, Sets

NOT_BUILT = "not_built"


class Statuses:
    def __init__(self, model: Model, project: Project, sets: Sets) -> None:
        self._model, self._sets = model, sets
        kind = project.profile.kinds[NOT_BUILT]
        self._select = [rule for rule in kind.select if all(criterion.sets(model) for criterion in rule.property)]
        self._exclude = kind.exclude
        self._rules = [rule for rule in reversed(project.rules) if BUILT in rule.inputs]
        self._known: dict[Element, Text | None] = {}

    def why_not_built(self, element: Element) -> Text | None:
        if not self._select and not self._rules:
            return None
        if element not in self._known:
            self._known[element] = self._reason(element)
        return self._known[element]

    def _reason(self, element: Element) -> Text | None:
        """The project file wins over the model, and a part follows its whole."""
        model, sets = self._model, self._sets
        holders = [element, *(whole for whole in model.ancestors(element) if whole.is_a("IfcElement"))]
        for holder in holders:
            if rule := next((rule for rule in self._rules if rule.selector.matches(model, holder)), None):
                given = rule.inputs[BUILT]
                return None if given.value else Text("layers.set_not_built", where=given.where)
        for holder in holders:
            selector = next((rule for rule in self._select if rule.matches(model, holder, sets)), None)
            if selector and not any(rule.matches(model, holder, sets) for rule in self._exclude):
                return Text("layers.not_built", evidence=self._evidence(selector, holder))
        return None

    def _evidence(self, selector: Selector, element: Element) -> list[str] | Text:
        found = filter(None, (criterion.met_by(self._model, element) for criterion in selector.property))
        stated = [f"{prop.pset}.{prop.name} = {as_word(prop.readings[0].value)}" for prop in found]
        return stated or Text("layers.by_profile")
