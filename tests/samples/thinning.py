"""Keeps a sample quick to survey again and again: of its hundreds of equal stone panels, a few stand for all."""

from ifccheck.extract.context import Context
from ifccheck.pipeline.surveying import survey

REACH = 0.03  # m, from a panel to its anchors


def thin_out(opened, project, monkeypatch):
    """From now on, extractors get one panel or anchor of each subject, with the panels and anchors that go with it."""
    cases = [case for case in survey(opened, project).cases.values() if case.extractor == "cladding"]
    boxes = {g: opened.geometry.whole_mesh(opened.model.by_guid(g)).bounds for case in cases for g in case.elements}
    panels = {guid for case in cases if case.kind == "stone_panel" for guid in case.elements}

    def touching(candidates, others):
        return {
            guid
            for low, high in (boxes[other] for other in others)
            for guid in candidates
            if (boxes[guid][0] < high + REACH).all() and (low - REACH < boxes[guid][1]).all()
        }

    kept = {case.elements[0] for case in cases}
    kept |= touching(panels, kept - panels)
    kept |= touching(boxes.keys() - panels, kept & panels)
    dropped, pick = boxes.keys() - kept, Context.pick
    monkeypatch.setattr(Context, "pick", lambda *both: [x for x in pick(*both) if x.guid not in dropped])
