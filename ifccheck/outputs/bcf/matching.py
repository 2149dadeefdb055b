"""Finds, for each cause of failure, the topics of the previous BCF that are about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ifccheck.core.results import Cause, Finding, Results, Status
from ifccheck.outputs.bcf.concerns import Scope, cause_guid, scope_of
from ifccheck.outputs.bcf.topic import Topic


@dataclass(frozen=True, eq=False)
class OurTopic:
    """A topic of ours that came back. `own` is today's finding on the check and subject that gave it its GUID.

    Unless `intact`, the elements in `scope` are a guess: enough to match by, but not to close the topic.
    """

    topic: Topic
    scope: Scope
    own: Finding | None
    intact: bool

    @property
    def check(self) -> str:
        return next(iter(self.scope))

    @cached_property
    def elements(self) -> set[str]:
        return set().union(*self.scope.values())

    @property
    def own_failure(self) -> Finding | None:
        return self.own if self.own and self.own.status == Status.FAIL else None

    def is_about(self, results: Results, finding: Finding) -> bool:
        if finding.check not in self.scope:
            return False
        same_subject = self.own is not None and self.own.subject == finding.subject
        return same_subject or not self.scope[finding.check].isdisjoint(results.subject_of(finding).elements)

    def shared(self, scope: Scope) -> int:
        return sum(len(elements & scope.get(check, set())) for check, elements in self.scope.items())


def matched(
    results: Results, causes: Sequence[Cause], found: Mapping[OurTopic, Sequence[Finding]]
) -> dict[str, list[OurTopic]]:
    """Gives each cause's id its topics, the main one first. `found` has what each topic's checks say today.

    A topic goes to one cause at most, and always to one if a finding of its own still fails.
    """
    topics: dict[str, list[OurTopic]] = {cause.id: [] for cause in causes}
    scopes = {cause.id: scope_of(results, cause.findings) for cause in causes}
    free = dict.fromkeys(found)

    def give(entry: OurTopic, cause: str) -> None:
        topics[cause].append(entry)
        del free[entry]

    def give_best(offers: list[tuple[int, OurTopic, str]]) -> None:
        """To the causes without a topic, by the most shared elements."""
        offers.sort(key=lambda offer: (offer[0], not offer[1].topic.closed, offer[2], offer[1].topic.guid))
        for shared, entry, cause in reversed(offers):
            if shared and entry in free and not topics[cause]:
                give(entry, cause)

    for entry in found:
        if (own := entry.own_failure) and own.cause:
            give(entry, own.cause)
    give_best([(entry.shared(scopes[cause]), entry, cause) for cause in topics if not topics[cause] for entry in free])
    for entry in list(free):
        if cause_id := next((f.cause for f in found[entry] if f.status == Status.FAIL), None):
            give(entry, cause_id)
    # A cause can lose all its findings and gain others at once: a wall that is now warm enough, but misses its U-value.
    give_best(
        [
            (len(entry.elements.intersection(cause.elements)), entry, cause.id)
            for cause in causes
            if not topics[cause.id]
            for entry in free
            if not entry.scope.keys().isdisjoint(cause.diagnosis.kin)
        ]
    )
    for cause in causes:
        _put_main_first(results, cause, topics[cause.id], scopes[cause.id])
    return topics


def _put_main_first(results: Results, cause: Cause, entries: list[OurTopic], scope: Scope) -> None:
    """That is one which holds the whole cause already; else an open one, since nobody looks into a closed topic."""

    def rank(entry: OurTopic) -> tuple[bool, bool, int, bool]:
        is_whole = all(entry.is_about(results, finding) for finding in cause.findings)
        return is_whole, not entry.topic.closed, entry.shared(scope), entry.topic.guid == cause_guid(results, cause)

    entries.sort(key=rank, reverse=True)
