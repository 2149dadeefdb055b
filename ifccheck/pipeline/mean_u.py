"""The envelope's mean U-values, by kind of element."""

from collections.abc import Mapping, Sequence
from typing import Any

from ifccheck.core.checks import Case
from ifccheck.core.results import Finding, MeanU, Value

_GIVING_U = ("din4108-2/minimum-insulation", "din4108-3/u-value")


def mean_u_values(findings: Sequence[Finding], cases: Mapping[str, Case]) -> list[MeanU]:
    """Weights each build-up's U-value by its area. One whose layers cannot be trusted has none."""
    values: dict[str, Value | None] = {}
    for finding in sorted((f for f in findings if f.check in _GIVING_U), key=lambda f: _GIVING_U.index(f.check)):
        values.setdefault(finding.subject, None if cases[finding.subject].defect else finding.values.get("U"))
    groups: dict[tuple[str, str], list[tuple[float, Value | None]]] = {}
    for subject, value in values.items():
        case = cases[subject]
        build_up: Any = case.data
        if area := (case.area or 0.0) - case.repeated_area:
            groups.setdefault((case.kind, build_up.position.beyond), []).append((area, value))
    return [_mean(kind, beyond, members) for (kind, beyond), members in sorted(groups.items())]


def _mean(kind: str, beyond: str, members: Sequence[tuple[float, Value | None]]) -> MeanU:
    known = [(area, u.value, u.min or u.value, u.max or u.value) for area, u in members if u]
    total, unknown = sum(row[0] for row in known), sum((area for area, u in members if u is None), 0.0)
    if not known:
        return MeanU(kind, beyond, 0.0, unknown, None, None, None)
    value, low, high = (sum(row[0] * row[column] for row in known) / total for column in (1, 2, 3))
    return MeanU(kind, beyond, total, unknown, value, *((None, None) if low == high else (low, high)))
