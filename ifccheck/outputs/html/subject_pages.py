"""One subject's page: its layers, its checks, then diagrams and details. Any page can hold it.

It has no script and no inline style. It needs `definitions()` once in the document, and `subject_style()`.
"""

from collections.abc import Hashable, Mapping
from dataclasses import replace

from markupsafe import Markup

from ifccheck.core.messages import Text
from ifccheck.core.quantities import Measure, format_number
from ifccheck.core.results import Finding, Issue, MeanU, Results, Subject, Value
from ifccheck.outputs.html import layers, svg
from ifccheck.outputs.html.page import counted, encoded, environment, static
from ifccheck.outputs.html.sources import Sources
from ifccheck.outputs.subjects import Judged, anchor, by_subject
from ifccheck.outputs.typesetting import Typesetter, in_words, symbol

SUBJECT_STYLES = ("subject.css", "drawing.css")


def subject_style() -> str:
    """The style sheets that a subject's page needs, as one."""
    return "\n".join(map(static, ("page.css", *SUBJECT_STYLES)))


def definitions() -> Markup:
    """The signs and hatchings that the pages refer to, as one invisible SVG."""
    return Markup(environment("en").get_template("definitions.html").render())


class SubjectPages:
    """Renders the pages of some results. `names` holds the elements' names by their GlobalIds."""

    def __init__(self, results: Results, names: Mapping[str, str]) -> None:
        self.names, self._language = names, results.language
        self.judged = {each.subject.id: each for each in by_subject(results)}
        self.numbers = {subject: number for number, subject in enumerate(self.judged)}
        self.typeset = Typesetter.of(results, names.values())
        self._issues = results.issues_by_finding()
        context = {"pages": self, "typeset": self.typeset, "symbol": symbol, "anchor": anchor, "in_words": in_words}
        self._template = environment(results.language).get_template("subject.html").make_module(context)

    def html(self, subject_id: str, *, opened: bool = False) -> Markup:
        """A `details` element, whose summary is one line about the subject."""
        judged = self.judged[subject_id]
        rows = layers.rows(judged, self._language)
        tabled = {value.id for row in rows for cell in row.cells for value in cell.inputs}
        macro = self._template.subject  # type: ignore[attr-defined]
        return Markup(encoded(macro(judged, rows, Sources(judged, self._language), tabled, _Seen(), opened)).decode())

    def issue_of(self, finding: Finding) -> Issue | None:
        return self._issues.get((finding.check, finding.subject))

    def whereabouts(self, subject: Subject, most: int = 2) -> str:
        """Tells apart the subjects that bear one type's name."""
        count = len(subject.elements)
        name = self.names.get(subject.elements[0], "") if count == 1 else ""
        if not name or name == subject.name:
            name = counted("elements", count, self._language)
        storeys = ", ".join(subject.storeys[:most] + ["…"] * (len(subject.storeys) > most))
        return f"{name} · {storeys}" if storeys else name

    def figures(self, judged: Judged) -> list[svg.Figure]:
        """Those of all its checks, each once. Their legends leave out the layers that the table numbers alike."""
        drawn = (svg.figure(d, self._language, self.typeset) for finding in judged.findings for d in finding.drawings)
        distinct = {(figure.title, figure.content): figure for figure in drawn if figure}.values()
        tabled = {f"{number} {layer.name}" for number, layer in enumerate(judged.subject.layers, 1)}
        return [replace(each, legend=[key for key in each.legend if key.text not in tabled]) for each in distinct]

    def typical_and_range(self, step: Value) -> tuple[str, str]:
        if step.min is None or step.max is None or step.min == step.max:
            return step.text, ""
        low = 0.0 if 0 < step.min < min(step.max, step.quantity.factor) / 1000 else step.min
        span = Text("core.range", low=low / step.quantity.factor, high=step.max / step.quantity.factor)
        return Measure(step.value, step.quantity).render(self._language), f"({span.render(self._language)})"

    def u_text(self, u: Value | MeanU | None) -> Markup:
        """A U-value for a column, with its range where that shows."""
        if u is None or u.value is None:
            return Markup("–")
        typical, low, high = (format_number(v or u.value, self._language) for v in (u.value, u.min, u.max))
        return Markup("{}" if low == high else "{} <small>{}–{}</small>").format(typical, low, high)

    def millimetres(self, metres: float) -> str:
        return layers.millimetres(metres, self._language)


class _Seen:
    """Gives the class "repeated" to what an earlier check of the subject has said, so that it is printed once."""

    def __init__(self) -> None:
        self._seen: set[Hashable] = set()

    def __call__(self, *key: Hashable) -> Markup:
        known = key in self._seen
        self._seen.add(key)
        return Markup(' class="repeated"' if known else "")
