"""Turns the want of a number into a question for a bound, where one can decide the verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise

from ifccheck.core.bounds import Bound
from ifccheck.core.inputs import Given, Origin
from ifccheck.core.messages import Text
from ifccheck.core.quantities import Span
from ifccheck.core.results import Status
from ifccheck.core.showing import shown
from ifccheck.core.turning import Ends, nearest, round_values, widest
from ifccheck.extract.materials import usual_range
from ifccheck.norms.din4108_3.plies import Material
from ifccheck.pipeline.questions.options import written
from ifccheck.pipeline.questions.topics import MAIN_CHECKS, Need, Offer, Pair, Topic
from ifccheck.pipeline.questions.trials import Answer, Trials

_PROBES = (0.5, 0.75, 0.25, 0.9, 0.1, 1.0, 0.0)
_LEADING = 3  # of a finding's ranges, so many are tried alone
_PATIENCE = 3  # so many subjects are tried before a number counts as not deciding alone
_SHARES = (0.5, 0.25, 0.1)  # of a range, around its typical value


def offer_bounds(topics: Sequence[Topic], trials: Trials, language: str) -> list[Topic]:
    """Gives bounds to the topics that want a number, and returns the topics that are worth asking.

    A finding that materials leave open is first asked what can be chosen. After that it is asked for a bound that
    decides it, or for one at a time of a set that does.
    Only a finding without any such question asks for catalogue values.
    """
    by_pair: dict[Pair, list[Topic]] = {}
    for topic in topics:
        for pair in topic.needs:
            by_pair.setdefault(pair, []).append(topic)
    numbers = [t for t in topics if t.kind == "value" and t.spec.type in (float, int) and not t.spec.is_list]
    for topic in numbers:
        alone = [pair for pair in topic.needs if _may_decide_alone(topic, pair, by_pair[pair])]
        # A lesser check that passes only at an extreme value must not set the bound for the main one.
        main = [pair for pair in alone if pair[1] in MAIN_CHECKS]
        for some in (main, alone) if 0 < len(main) < len(alone) else (alone,):
            if not topic.offers:
                _Turning(topic, trials, language).offer(dict.fromkeys(some, ()))
    together: dict[Topic, dict[Pair, tuple[Answer, ...]]] = {}
    for pair, asked in by_pair.items():
        if not any(topic.offers and (topic.kind != "bound" or pair in topic.decided) for topic in asked):
            ranged = sorted(
                (t for t in asked if t in numbers and _range(t.needs[pair])), key=lambda t: t.needs[pair].rank
            )
            for topic, others in _next_of_several(pair, ranged, trials):
                together.setdefault(topic, {})[pair] = others
    for topic, pairs in together.items():
        if not topic.decided:
            _Turning(topic, trials, language).offer(pairs)
    return [t for t in topics if t.offers or any(_is_wanted(t, pair, by_pair[pair]) for pair in t.needs)]


def tidy_bounds(topics: Sequence[Topic], trials: Trials, language: str) -> None:
    """Leaves each tried bound only the checks that it can decide, and merges its options that give the same."""
    for topic in (topic for topic in topics if topic.kind == "bound"):
        turning = _decided_checks([topic.yes] if topic.yes else []) or _decided_checks(topic.offers)
        if topic.decided and turning and turning != set(topic.checks):
            topic.needs = {pair: need for pair, need in topic.needs.items() if pair[1] in turning}
            for offer in topic.offers:
                offer.verdicts, offer.elements = {}, {}
                trials.try_offer(topic, offer)
        topic.offers = _Turning(topic, trials, language).merged()


def _decided_checks(offers: Sequence[Offer]) -> set[str]:
    verdicts = (item for offer in offers for item in offer.verdicts.items())
    return {check for (_, check), verdict in verdicts if verdict not in (None, Status.INCOMPLETE)}


def _is_wanted(topic: Topic, pair: Pair, asked: Sequence[Topic]) -> bool:
    """Nobody is asked to type a material's value while there is something to choose."""
    entry = topic.needs[pair].entry
    is_faulty = entry is not None and not isinstance(entry, Given) and not entry.blank
    return is_faulty or not topic.needs[pair].record.holds_spans or not any(other.offers for other in asked)


def _range(need: Need) -> Span | None:
    entry = need.entry
    if not isinstance(entry, Given):
        return None
    return entry.value if isinstance(entry.value, Span) else entry.bounds[0].span if entry.bounds else None


def _may_decide_alone(topic: Topic, pair: Pair, asked: Sequence[Topic]) -> bool:
    need = topic.needs[pair]
    others = [other.needs[pair] for other in asked if other is not topic and other.kind != "material"]
    if any(other.record.lacks(other.spec.field) and not other.record.holds_spans for other in others):
        return False
    if not need.record.holds_spans:
        return True
    if _range(need) is None:
        return not topic.is_vague
    is_choice_left = any(other.offers and other.kind != "bound" for other in asked)
    return need.rank < _LEADING and (not is_choice_left or _is_sold_by(topic, others))


def _is_sold_by(topic: Topic, others: Sequence[Need]) -> bool:
    """Whether people order by this number, and so know it: a membrane's s_d, or λ where vapour plays no part."""
    is_thermal = not any(other.spec.field in ("mu_lower", "sd") for other in others)
    return topic.spec.field == "sd" or (topic.spec.field == "conductivity" and is_thermal)


def _next_of_several(pair: Pair, ranged: Sequence[Topic], trials: Trials) -> Iterator[tuple[Topic, tuple[Answer, ...]]]:
    """Yields the first of the fewest ranges that decide a finding, with the others drawn in on their typical values."""
    records = [record for record in trials.survey.cases[pair[0]].records if record.holds_spans]
    spans = {
        (record.owner, spec): entry.value
        for record in records
        for spec in record.specs()
        if isinstance(entry := record.entries.get(spec.field), Given) and isinstance(entry.value, Span)
        if entry.value.typical is not None and not entry.value.is_exact
    }
    asked = {key: t for t in ranged if (key := (t.needs[pair].record.owner, t.spec)) in spans}

    def drawn_in(keys: Sequence[tuple[str, object]], share: float) -> tuple[Answer, ...]:
        near = ((key, _drawn_in(span, share)) for key, span in spans.items() if key in keys)
        return tuple(Answer(spec, written(span, spec, "en"), owner) for (owner, spec), span in near)

    def decides(keys: Sequence[tuple[str, object]], share: float = _SHARES[-1]) -> bool:
        return trials.verdict(pair, drawn_in(keys, share)) != Status.INCOMPLETE

    needed = next((keys for keys in (list(asked), list(asked | spans)) if asked and decides(keys)), [])
    for key in needed[::-1]:
        if decides(rest := [other for other in needed if other != key]):
            needed = rest
    if first := next((key for key in needed if key in asked), None):
        share = next(share for share in _SHARES if decides(needed, share))
        yield asked[first], drawn_in([key for key in needed if key != first], share)


def _drawn_in(span: Span, share: float) -> Span:
    assert span.typical is not None
    low, high = Span(span.low, None, span.typical).at(1 - share), Span(span.typical, None, span.high).at(share)
    return Span(low, span.typical, high)


def _share(bound: Bound, usual: Span) -> float:
    """How much of the usual range a bound holds, by factors."""
    return max(1.0, min(bound.high, usual.high) / max(bound.low, usual.low))


class _Turning:
    """Looks for the bounds on one topic's number within which its findings have a verdict."""

    def __init__(self, topic: Topic, trials: Trials, language: str) -> None:
        self._topic, self._spec, self._trials, self._language = topic, topic.spec, trials, language
        entry = topic.first.entry
        is_stated = isinstance(entry, Given) and entry.bounds and entry.origin != Origin.CATALOGUE
        # An answer replaces a stated bound, so it keeps whichever end it does not move.
        self._stated = entry.bounds[0] if isinstance(entry, Given) and is_stated else self._open
        self._found: dict[Status, list[Pair]] = {}

    @property
    def _open(self) -> Bound:
        return Bound.of(None, None, self._spec.limits)

    @cached_property
    def _values(self) -> list[float]:
        return [value for value in round_values(self._spec) if self._stated.holds(value)]

    def offer(self, pairs: dict[Pair, tuple[Answer, ...]]) -> None:
        """`pairs` holds the findings to decide, each with the other answers that it is to be decided with."""
        if not pairs or not self._values:
            return
        pair = next(iter(pairs))
        span = _range(self._topic.needs[pair])
        likely = self._at(pair, pairs, span.typical) if span and span.typical is not None else None
        wanted = [likely] if likely and likely != Status.INCOMPLETE else []
        is_doubtful = not wanted
        # Unless it typically passes, a vague material is better named than bounded. Membranes are sold by their s_d.
        if self._topic.is_vague and self._spec.field != "sd" and likely != Status.PASS:
            return
        if not any(pairs.values()):
            wanted += [Status.PASS, Status.FAIL] if is_doubtful else [Status.PASS]
        found = [(status, ends) for status in dict.fromkeys(wanted) if (ends := self._ends(pairs, status))]
        if not found or (not span and found[0][0] != Status.PASS):
            return
        (status, ends), *others = found
        main = self._bound(ends)
        # One subject may pass where another fails, and no two options may share a value.
        opposite = [bound for _, other in others if not (bound := self._bound(other)).overlaps(main)]
        bounds = [main, *self._rest(ends, opposite), *opposite]
        if is_doubtful and (usual := self._usual(pair)):
            bounds.sort(key=lambda bound: -_share(bound, usual))
        # Bounds must not nibble at a stated one, answer after answer. Then the value itself is wanted.
        if self._stated != self._open and is_doubtful and bounds[0] not in (main, *opposite):
            return
        topic = self._topic
        topic.decided = self._found[status] if bounds[0] in (main, *opposite) else []
        # The question names the side that passes; where none does, the side that need not fail.
        failing = [main] if status == Status.FAIL else []
        hopeful = [bound for bound in bounds if bound not in failing]
        yes = main if not failing else opposite[0] if opposite else hopeful[0] if len(hopeful) == 1 else main
        topic.kind, topic.bound = "bound", self._in_words(yes)
        topic.offers = [self._offer("yes" if bound is yes else "no", bound) for bound in bounds]
        topic.yes = topic.offers[bounds.index(yes)]

    def merged(self) -> list[Offer]:
        """The tried options, with one in place of two denials that adjoin and give the same."""
        topic = self._topic
        denials = [(offer.bound, offer) for offer in topic.offers if offer is not topic.yes and offer.bound]
        for (low, first), (high, second) in pairwise(sorted(denials, key=lambda denial: denial[0].low)):
            if low.upper == high.lower and first.elements == second.elements:
                both = self._offer("no", replace(low, upper=high.upper, high=high.high))
                # A verdict on each half is none on the whole: they may fail in different checks.
                self._trials.try_offer(topic, both)
                if both.elements == first.elements:
                    kept, dropped = sorted((first, second), key=topic.offers.index)
                    return [both if offer is kept else offer for offer in topic.offers if offer is not dropped]
        return topic.offers

    def _usual(self, pair: Pair) -> Span | None:
        """The range in which a material's value is to be expected. The open end of a stated bound is not."""
        record = self._topic.needs[pair].record
        known = usual_range(record, self._spec.field) if isinstance(record, Material) else None
        low, high = (max(known.low, self._stated.low), min(known.high, self._stated.high)) if known else (0, 0)
        return Span(low, None, high) if low < high else None

    def _ends(self, pairs: dict[Pair, tuple[Answer, ...]], wanted: Status) -> Ends | None:
        """The widest range in which each finding that can have this verdict has it."""
        ends: Ends = None, None
        decided = self._found[wanted] = list[Pair]()
        for number, (pair, others) in enumerate(pairs.items()):
            holds, seems = (partial(self._gives, wanted, pair, others, glance=glance) for glance in (False, True))
            if not decided and number >= _PATIENCE:
                break
            grown = (widest(holds, self._values, start, ends, seems) for start in self._starts(pair, ends))
            if found := ends if decided and holds(ends) else next(filter(None, grown), None):
                ends = found
                decided.append(pair)
        # Neither one exact number nor any number at all is a bound.
        return None if ends[0] == ends[1] and (ends[0] is None or self._spec.type is float) else ends

    def _starts(self, pair: Pair, within: Ends) -> list[float]:
        """The values from which a range may grow: a known range's typical value and ends, else any."""
        span, values = _range(self._topic.needs[pair]), self._values
        if span and self._topic.needs[pair].record.holds_spans:
            ends = (usual.high, usual.low) if (usual := self._usual(pair)) else ()
            starts = [nearest(values, x) for x in (span.typical, *ends) if x is not None]
        else:
            starts = [values[round(share * (len(values) - 1))] for share in _PROBES]
        return [value for value in dict.fromkeys(starts) if self._bound(within).holds(value)]

    def _at(self, pair: Pair, pairs: dict[Pair, tuple[Answer, ...]], value: float) -> Status | None:
        value = nearest(self._values, value)
        return self._verdict(pair, pairs[pair], self._bound((value, value)))

    def _gives(self, wanted: Status, pair: Pair, others: tuple[Answer, ...], ends: Ends, *, glance: bool) -> bool:
        return self._verdict(pair, others, self._bound(ends), glance=glance) == wanted

    def _verdict(self, pair: Pair, others: tuple[Answer, ...], bound: Bound, *, glance: bool = False) -> Status | None:
        answer = Answer.to(self._topic, pair[0], written(bound, self._spec, self._language))
        return self._trials.verdict(pair, (*others, answer), glance=glance)

    def _bound(self, ends: Ends, strict: tuple[bool, bool] = (False, False)) -> Bound:
        stated, (lower, upper) = self._stated, ends
        strict = (
            strict[0] if lower is not None else stated.lower not in (None, stated.low),
            strict[1] if upper is not None else stated.upper not in (None, stated.high),
        )
        lower, upper = stated.lower if lower is None else lower, stated.upper if upper is None else upper
        if lower is None and upper is None:
            lower = self._spec.limits[0]
        return Bound.of(lower, upper, self._spec.limits, strict=strict, is_whole=self._spec.type is int)

    def _rest(self, ends: Ends, taken: Sequence[Bound]) -> Iterator[Bound]:
        """Yields what lies below and above the ends, up to any bound that is `taken`, if a round value is in it."""
        lower, upper = ends
        floor = max(
            (x.upper for x in taken if lower is not None and x.upper is not None and x.upper < lower), default=None
        )
        roof = min(
            (x.lower for x in taken if upper is not None and x.lower is not None and x.lower > upper), default=None
        )
        for end, outside in ((lower, (floor, lower)), (upper, (upper, roof))):
            bound = self._bound(outside, strict=(True, True))
            if end is not None and any(bound.low <= value <= bound.high for value in self._values):
                yield bound

    def _offer(self, word: str, bound: Bound) -> Offer:
        label = Text(f"questions.{word}_bound", bound=self._in_words(bound))
        return Offer(label, written(bound, self._spec, self._language), bound)

    def _in_words(self, bound: Bound) -> Text:
        if bound.low == bound.high:
            return Text("questions.exactly", value=shown(bound.low, self._spec))
        ends = ((bound.lower, bound.low, ("at_least", "above")), (bound.upper, bound.high, ("at_most", "below")))
        words = [
            Text(f"questions.{keys[end != held]}", value=shown(end, self._spec))
            for end, held, keys in ends
            if end is not None
        ]
        return words[0] if len(words) == 1 else Text("questions.both", first=words[0], second=words[1])
