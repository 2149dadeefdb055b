"""What many tests share."""

import ifccheck
from ifccheck.core.checks import REGISTER, Case
from ifccheck.core.judging import judge
from samples.builder import Builder, rectangle

FLAT_ROOF = [("Stahlbeton", 0.18), ("Dampfsperre", 0.004), ("EPS", 0.16), ("Dachabdichtung", 0.008)]
BARE_FLOOR = [("Stahlbeton", 0.2)]
INSULATED_FLOOR = [("XPS", 0.08), ("Stahlbeton", 0.12)]
ETICS = [("Gipsputz", 0.015), ("Kalksandstein", 0.175), ("Mineralwolle", 0.16), ("Kalkzementputz", 0.01)]


def checked(model, folder, project=None, **options):
    """Saves a builder's model, with a project file beside it if its text is given, and checks it."""
    if project is not None:
        (folder / "ifccheck.toml").write_text(project, encoding="utf-8")
    return ifccheck.check(model.save(folder / "model.ifc"), **options)


def subjects_of(report, element):
    return [subject for subject in report.subjects if element.GlobalId in subject.elements]


def finding_of(report, element, check):
    ids = {subject.id for subject in subjects_of(report, element)}
    (finding,) = [finding for finding in report.findings if finding.subject in ids and finding.check == check]
    return finding


def judged(check, data, records=(), language="en"):
    """One check on its data, without a model. None where it does not apply."""
    finding = judge(REGISTER[check], Case("test", "test", [], data, records), "test", language)
    assert finding is None or finding.message_key != "core.internal_fault", finding.message
    return finding


class Hut:
    """One room of 6 by 4 m, 3 m high. `walls` run south, east, north, west, each with its first layer inside."""

    def __init__(self, wall=ETICS, roof=FLAT_ROOF, *, floor=BARE_FLOOR, space=True, walls=4, model=None, **options):
        model = self.model = model or Builder(**options)
        self.layers = model.layer_set("Wall", wall)
        self.lines = [((0, 0), (6, 0)), ((6, 0), (6, 4)), ((6, 4), (0, 4)), ((0, 4), (0, 0))]
        self.walls = [model.wall(f"Wall {n}", *line, 0, 3, self.layers) for n, line in enumerate(self.lines[:walls])]
        self.outline = rectangle(7, 5, -0.5, -0.5)
        slab = model.layer_set("Floor", floor)
        self.floor = model.slab("Floor", self.outline, -sum(size for _, size in floor), slab)
        self.roof = roof and model.slab("Roof", self.outline, 3, model.layer_set("Roof", roof), "ROOF")
        self.space = space and model.space("Room", rectangle(6, 4), 0, 3)
