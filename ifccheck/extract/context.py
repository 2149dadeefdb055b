"""What every extractor works with."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import Any, TypeVar

from ifccheck.core.checks import PassedOver
from ifccheck.core.messages import Text
from ifccheck.extract.status import NOT_BUILT, Statuses
from ifccheck.ifc.model import Element
from ifccheck.ifc.opening import Opened
from ifccheck.mapping.misspellings import with_misspelt_sets
from ifccheck.mapping.project import BUILT, Project
from ifccheck.mapping.reader import Reader
from ifccheck.mapping.selection import Sets

Key = TypeVar("Key", bound=Hashable)
Result = TypeVar("Result")


class Context:
    """With `trial_of`, the project is that context's with more blocks at its end, and only the cases are wanted.

    A trial takes over what these blocks cannot touch, so that its cost follows what they change.
    """

    def __init__(self, opened: Opened, project: Project, trial_of: "Context | None" = None) -> None:
        model = self.model = opened.model
        names = model.set_names | model.materials.set_names()
        profile, warnings = with_misspelt_sets(project.profile, project.declared, names)
        model.warnings += [warning for warning in warnings if warning not in model.warnings]
        project = self.project = replace(project, profile=profile)
        self.geometry = opened.geometry
        self.read = Reader(model, project)
        self._sets = Sets(model, [(rule.selector, rule.inputs) for rule in project.rules], project.materials)
        self._picked: dict[str, list[Element]] = {}
        self._statuses = Statuses(model, project, self._sets)
        self._left_out: dict[Element, Text] = {}
        # The kinds that extractors work on.
        self.kinds = {name: kind for name, kind in profile.kinds.items() if name != NOT_BUILT}
        self.is_trial = trial_of is not None
        self._added = project.rules[len(trial_of.project.rules) :] if trial_of else []
        self._touched: dict[Element, bool] = {}
        self._kept: dict[Hashable, Any] = {}
        self._measured: dict[Hashable, Any] = {}
        if trial_of and (project.materials, project.site) == (trial_of.project.materials, trial_of.project.site):
            self._resume(trial_of)

    def _resume(self, first: "Context") -> None:
        self.read.resume(first.read)
        self._sets.picks = first._sets.picks
        added = Sets(self.model, [(rule.selector, rule.inputs) for rule in self._added])
        kinds = self.project.profile.kinds
        reached = {n for n, kind in kinds.items() if any(added.is_given(s.pset) for s in (*kind.select, *kind.exclude))}
        if NOT_BUILT in reached or any(BUILT in rule.inputs for rule in self._added):
            return
        self._statuses, self._measured = first._statuses, first._measured
        self._picked = {kind: picked for kind, picked in first._picked.items() if kind not in reached}
        # A bound is noticed only when it is read, so nothing that may rest on one is taken over.
        if not reached and not first.read.bounded:
            self._kept = first._kept

    def measured(self, key: Hashable, work_out: Callable[[], Result]) -> Result:
        """Works out once, for a survey and its trials, what depends only on the model and on what is built."""
        if key not in self._measured:
            self._measured[key] = work_out()
        result: Result = self._measured[key]
        return result

    def recall(self, key: Hashable, work_out: Callable[[], Result], *, unless: bool = False) -> Result:
        """Works something out, and keeps it for trials. `unless` says that this trial may have changed it.

        A trial has the same picks, materials and site. It may differ in the inputs of elements that it `touches`.
        """
        if not self.is_trial:
            self._kept[key] = work_out()
        elif unless or key not in self._kept:
            return work_out()
        result: Result = self._kept[key]
        return result

    def kept(self, key: Hashable) -> Any:
        """What `recall` has kept for this trial, or None."""
        return self._kept.get(key) if self.is_trial else None

    def touches(self, element: Element) -> bool:
        """Whether this is a trial whose blocks pick the element."""
        if self._added and element not in self._touched:
            self._touched[element] = any(rule.selector.matches(self.model, element) for rule in self._added)
        return self._touched.get(element, False)

    def pick(self, kind: str) -> list[Element]:
        """The built elements that the profile gives this kind, by GlobalId, so that the file's order does not matter.

        A space keeps its kind even if it is not built, so that a garage that goes is not taken for a heated room.
        """
        if kind not in self._picked:
            picked = self.project.profile.pick(self.model, kind, self._sets)
            for element in picked:
                if (reason := self._statuses.why_not_built(element)) and not element.is_a("IfcSpace"):
                    self._left_out[element] = reason
            self._picked[kind] = sorted((e for e in picked if e not in self._left_out), key=lambda e: e.guid)
        return self._picked[kind]

    def is_excluded(self, kind: str, element: Element) -> bool:
        """Whether the profile rules the element out of this kind, however it came to be considered."""
        return any(rule.matches(self.model, element) for rule in self.project.profile.kinds[kind].exclude)

    def is_built(self, element: Element) -> bool:
        """Whether the element is part of the finished building: neither to be demolished nor temporary."""
        return self._statuses.why_not_built(element) is None

    def not_built(self) -> list[PassedOver]:
        """The elements of any kind that `pick` leaves out."""
        for kind in self.kinds:
            self.pick(kind)
        return sorted((PassedOver(e.guid, reason) for e, reason in self._left_out.items()), key=lambda p: p.element)

    def defect(self, *elements: Element) -> Text | None:
        """Why one of these elements' data cannot be trusted."""
        return next(filter(None, (self.model.defect(element) for element in elements)), None)

    def is_bodiless(self, element: Element) -> bool:
        """Whether the element is data alone. That can be judged; a body that is there but unusable cannot."""
        if self.geometry.whole_mesh(element) is not None:
            return False
        return all(self.model.attribute(e, "Representation") is None for e in (element, *self.model.parts(element)))

    def grouped(self, keyed: Iterable[tuple[Key, Element]]) -> list[tuple[Key, list[Element], Text | None]]:
        """The elements of each key, with the damaged ones apart and their defect."""
        groups: dict[tuple[Key, Text | None], dict[Element, None]] = {}
        for key, element in keyed:
            groups.setdefault((key, self.defect(element)), {})[element] = None
        return [(key, list(elements), defect) for (key, defect), elements in groups.items()]

    def name(self, elements: Iterable[Element]) -> str:
        """What most of these are called, by their type if they have one."""
        names = Counter(self.model.type_name(element) or element.name or element.ifc_class for element in elements)
        return min(names, key=lambda name: (-names[name], name))
