"""Searches the material catalogue."""

from ifccheck.core.quantities import format_number
from ifccheck.mapping import catalogue
from ifccheck.mapping.catalogue_entries import Entry, items, load
from ifccheck.mapping.names import folded

# What a trial's field for a new layer holds at first, in mm. It is there to be typed over.
_STARTING_THICKNESSES = {"MEMBRANE": "1", "COATING": "1", "METAL": "1", "AIR": "40"}
_STARTING_THICKNESSES |= dict.fromkeys(("INSULATION", "MASONRY", "CONCRETE"), "100")


def search(text: str, language: str) -> list[dict[str, str]]:
    """The entries that a few letters may mean, in either language, the likeliest first. Without letters, all."""
    known, wanted = load(), folded(text)
    meant = catalogue.match(text) if wanted else None

    def rank(entry: Entry) -> int | None:
        label = folded(entry.label[language])
        names = [folded(name) for name in (*entry.label.values(), *items(known.rows[entry.id].get("names", "")))]
        tests = (
            label == wanted,
            label.startswith(wanted),
            meant is not None and entry.id == meant.id,
            wanted in label,
            any(name.startswith(wanted) for name in names),
            meant is not None and meant.id in entry.families,
        )
        return tests.index(True) if any(tests) else None

    ranked = [(place, entry) for entry in known.entries.values() if (place := rank(entry)) is not None]
    ranked.sort(key=lambda pair: (pair[0], folded(pair[1].label[language])))
    return [
        {
            "key": entry.id,
            "label": entry.label[language],
            "note": _conductivity(entry, language),
            "thickness": _STARTING_THICKNESSES.get(entry.kind or "", "20"),
        }
        for _, entry in ranked
    ]


def _conductivity(entry: Entry, language: str) -> str:
    span = entry.conductivity
    ends = dict.fromkeys(format_number(end, language) for end in (span.low, span.high)) if span else ()
    return f"λ {'–'.join(ends)}" if ends else ""
