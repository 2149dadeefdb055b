import pytest

from samples.builder import Builder
from tests.norms.din18807.decks import describe, findings_in, slab


@pytest.fixture
def deck(tmp_path):
    """Checks the standard sheet with these changes, from an IFC file."""

    def findings(sets=None, project=None, **changes):
        model = Builder()
        pitch = changes.get("Pitch", "90°" if str(changes.get("Use")).startswith("WALL") else "0°")
        describe(model, slab(model, degrees=float(pitch.rstrip("°"))), sets, **changes)
        return findings_in(model, tmp_path, project)

    return findings
