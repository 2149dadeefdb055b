"""The ways to colour the building by its results, as the JSON that static/viewer.js takes."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ifccheck.core.messages import Text
from ifccheck.core.quantities import AREA_LOAD, TRANSMITTANCE, Measure
from ifccheck.core.results import Results, Status
from ifccheck.geometry.mesh import Mesh
from ifccheck.outputs.subjects import Judged, by_subject
from ifccheck.outputs.viewer.packing import Overlay

Entry = dict[str, Any]

_PLAIN, _NOT_JUDGED, _OPEN = "#f0eeea", "#8a5cc7", "#e0219a"
_STATUSES = {
    Status.FAIL: "#dc3a2f",
    Status.INCOMPLETE: "#f3c560",
    Status.OUT_OF_SCOPE: "#93a7c6",
    Status.PASS: "#7cc095",
}
_PARTLY = "#b4dcd0"
_READINGS = {"air": "#5ba3dc", "ground": "#a9814f", "unheated": "#46bfae", "glazed": "#c4e6f5"}
_READINGS |= {"interior": "#f3e7c9", "outside": "#c5c9ce", "not_judged": _NOT_JUDGED}
_ROOMS = {"HEATED": "#f5a873", "HUMID": "#3fb5c9", "UNHEATED": "#86a9e0", "OUTDOOR": "#b5d6a0"}
# The upper end of each class in W/(m²·K). They only sort; the limits are the checks'.
_U_CLASSES = {0.15: "#2f6db5", 0.2: "#6aaed6", 0.28: "#b5dcd2", 0.35: "#f7ec9e", 0.5: "#f9bf6b", 1.0: "#ee8347"}
_U_BEYOND, _U_UNKNOWN = "#b5302a", "#9aa0a8"
_ZONES = dict(
    zip("ABCFGHI", ("#5b2a86", "#3f7fc4", "#a5d3ea", "#a3245e", "#e0763f", "#f3c560", "#cfe3a8"), strict=True)
)
_NO_ZONE, _SNOW = "#6fb7a8", "#6f9fd8"


def colourings(results: Results) -> list[Entry]:
    """By status, by how the model was read, by U-value, by wind and by snow; of these, what has anything to show."""
    judged, language = by_subject(results), results.language
    legends = {
        "status": _by_status(results, judged),
        "reading": _by_reading(results),
        "u_value": _by_u_value(judged),
        "wind": _by_wind(judged),
        "snow": _by_snow(judged),
    }
    rooms = [
        _entry(f"room_{climate}", colour, (r.space for r in results.envelope.rooms if r.climate == climate and r.space))
        | {"layer": "rooms"}
        for climate, colour in _ROOMS.items()
    ]
    found = []
    for name, entries in legends.items():
        legend = [entry for entry in entries if entry["ids"]]
        if legend or name == "status":
            legend += [_entry("unchecked", _PLAIN, ())] * (name == "status") + [room for room in rooms if room["ids"]]
            worded = [entry | {"label": entry["label"].render(language)} for entry in legend]
            label = Text(f"report.colouring_{name}").render(language)
            found.append({"name": name, "label": label, "legend": worded, "layers": ["open"] * (name == "reading")})
    return found


def overlays(results: Results) -> list[Overlay]:
    """A patch for each place where the envelope is open."""
    name, patches = Text("report.open_patch").render(results.language), []
    for number, part in enumerate(results.envelope.open_parts):
        faces = np.arange(4 * len(part.quads), dtype=np.int64).reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
        patches.append(
            Overlay(patch_id(number), name, "open", Mesh.of_item(part.quads.reshape(-1, 3), faces, 0), part.storey)
        )
    return patches


def patch_id(number: int) -> str:
    return f"open-{number}"


def _entry(name: str, colour: str, ids: Iterable[str], label: Text | None = None) -> Entry:
    return {
        "name": name,
        "label": label or Text(f"report.legend_{name}"),
        "colour": colour,
        "ids": list(dict.fromkeys(ids)),
    }


def _elements(judged: Iterable[Judged]) -> list[str]:
    return [guid for each in judged for guid in each.subject.elements]


def _read_as(results: Results, reading: str) -> list[str]:
    return [guid for guid, read in results.envelope.elements.items() if read.reading == reading]


def _by_status(results: Results, judged: Sequence[Judged]) -> list[Entry]:
    """The first entry wins, so an element has its worst status, and none is green that closes a room unjudged."""
    partly = [j for j in judged if j.passes_in_part]
    others = [j for j in judged if not j.passes_in_part]
    *worse, passed = (
        _entry(status, colour, _elements(j for j in others if j.status == status), Text(f"core.status_{status}"))
        for status, colour in _STATUSES.items()
    )
    unjudged = _entry("not_judged", _NOT_JUDGED, _read_as(results, "not_judged"))
    return [*worse, unjudged, _entry("partly", _PARTLY, _elements(partly)), passed]


def _by_reading(results: Results) -> list[Entry]:
    entries = [_entry(reading, colour, _read_as(results, reading)) for reading, colour in _READINGS.items()]
    return [*entries, _entry("open", _OPEN, map(patch_id, range(len(results.envelope.open_parts))))]


def _by_u_value(judged: Sequence[Judged]) -> list[Entry]:
    """Highest first, since an element may be part of several build-ups."""
    values = [(each, each.u_value) for each in judged if each.subject.layers]
    if not any(u for _, u in values):
        return []
    entries, low = [], 0.0
    for high, colour in (*_U_CLASSES.items(), (np.inf, _U_BEYOND)):
        label = Text("report.legend_u_over", value=low) if high == np.inf else Text("report.legend_u_to", value=high)
        entries.append(
            _entry(f"u_{low}", colour, _elements(j for j, u in values if u and low < u.value <= high), label)
        )
        low = high
    entries = [entry for entry in reversed(entries) if entry["ids"]]
    entries[-1]["label"] = Text("report.with_unit", value=entries[-1]["label"], unit=TRANSMITTANCE.symbol)
    return [*entries, _entry("u_unknown", _U_UNKNOWN, _elements(j for j, u in values if not u))]


def _by_wind(judged: Sequence[Judged]) -> list[Entry]:
    """By pressure zone, each with its range of suction. What has no zone shows its velocity pressure."""
    groups: dict[tuple[str, str], list[tuple[Judged, float]]] = {}
    for each in judged:
        step = "w_suction" if each.greatest("w_suction") else "q_p"
        if load := each.greatest(step):
            zone = each.input("EN1991_Element.PressureZone")
            groups.setdefault((step, zone.value if zone else ""), []).append((each, load.value))
    entries = []
    for (step, name), members in sorted(groups.items(), key=lambda group: -max(load for _, load in group[1])):
        label = Text(f"report.legend_{step}", load=_loads([load for _, load in members]))
        label = Text("report.legend_zone", zone=name, load=label) if name else label
        entries.append(_entry(f"{step}_{name}", _ZONES.get(name, _NO_ZONE), _elements(j for j, _ in members), label))
    return entries


def _by_snow(judged: Sequence[Judged]) -> list[Entry]:
    loaded = [(each, load.value) for each in judged if (load := each.greatest("s_k"))]
    if not loaded:
        return []
    label = Text("report.legend_s_k", load=_loads([load for _, load in loaded]))
    return [_entry("s_k", _SNOW, _elements(each for each, _ in loaded), label)]


def _loads(values: Sequence[float]) -> Text | Measure:
    low, high = (round(end(values), -1) for end in (min, max))
    most = Measure(high, AREA_LOAD)
    return most if low == high else Text("core.range", low=low / AREA_LOAD.factor, high=most)
