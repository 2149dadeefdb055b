"""Models that contradict themselves on an element's layers.

The layers expected are those that each model was built with. The verdicts are the textbook pair: concrete with
mineral wool outside stays dry, and with the wool inside and no retarder it gathers far more than 1 kg/m².
"""

import pytest

import ifccheck
from samples.builder import Builder, rectangle
from tests.extract.envelope.test_envelope import CONDENSATION, aspects, layers, slices, west_wall
from tests.support import Hut, checked, finding_of, subjects_of

DRY = [("Stahlbeton", 0.2), ("Mineralwolle", 0.12)]
WET = DRY[::-1]
SURFACE = "din4108-3/surface"


class West(Hut):
    """A hut whose west wall each test builds, from the inside out."""

    def __init__(self, **options):
        super().__init__(walls=3, **options)
        values = {"Stahlbeton": (2.3, 80, 2300), "Mineralwolle": (0.035, 1, 50)}
        self.materials = {name: self.model.material(name, *given) for name, given in values.items()}

    def layer_set(self, build_up, name="Set"):
        return self.model.layer_set(name, [(self.materials.get(material, material), d) for material, d in build_up])

    def used(self, build_up):
        return self.model.new("IfcMaterialLayerSetUsage", self.layer_set(build_up), "AXIS2", "NEGATIVE", 0.0)

    def constituents(self, names):
        parts = [self.model.new("IfcMaterialConstituent", name, None, self.materials[name]) for name in names]
        return self.model.new("IfcMaterialConstituentSet", "Set", None, parts)

    def build(self, thicknesses, material, styles=()):
        self.solids = slices(self.model, thicknesses)
        for solid, name in zip(self.solids, styles, strict=False):
            shading = self.model.new("IfcSurfaceStyleShading", self.model.new("IfcColourRgb", None, 0.5, 0.5, 0.5))
            self.model.new("IfcStyledItem", solid, [self.model.new("IfcSurfaceStyle", name, "BOTH", [shading])])
        self.wall = west_wall(self, self.solids, material)
        return self

    def widths(self, inner_name, named):
        new = self.model.new
        quantities = [
            new("IfcPhysicalComplexQuantity", name, None, [new("IfcQuantityLength", inner_name, None, None, d)], "")
            for name, d in named
        ]
        definition = self.model.root("IfcElementQuantity", "Component Quantities", Quantities=quantities)
        self.model.root("IfcRelDefinesByProperties", RelatedObjects=[self.wall], RelatingPropertyDefinition=definition)

    def report(self, folder, setting=None):
        return checked(self.model, folder, f'[[elements]]\nselect.name = "West"\n{setting}' if setting else "")

    def status(self, folder, setting=None, check=CONDENSATION):
        return finding_of(self.report(folder, setting), self.wall, check).status

    def statuses(self, folder, *sources):
        """The verdict as modelled, and then with each of these witnesses chosen."""
        return [self.status(folder), *(self.status(folder, f'layers_from = "{source}"') for source in sources)]


def test_styles_outvote_aspects_until_the_project_file_says_otherwise(tmp_path):
    hut = West()
    hut.build([0.12, 0.2], hut.constituents(dict(DRY)), dict(WET))
    aspects(hut.model, hut.wall, zip(dict(DRY), hut.solids, strict=True))
    report = hut.report(tmp_path)
    finding = finding_of(report, hut.wall, CONDENSATION)
    assert (layers(report, hut.wall), finding.status) == (WET, "fail")
    assert "shape aspects" in " ".join(finding.assumptions)
    assert hut.status(tmp_path, 'layers_from = "ASPECTS"') == "pass"


def test_one_style_against_the_aspects_is_a_rival(tmp_path):
    hut = West()
    hut.build([0.12, 0.2], hut.constituents(dict(DRY)), ["Mineralwolle"])
    aspects(hut.model, hut.wall, zip(dict(DRY), hut.solids, strict=True))
    assert hut.statuses(tmp_path, "ASPECTS", "STYLES") == ["incomplete", "pass", "fail"]


def test_one_colour_on_all_solids_contradicts_nothing(tmp_path):
    hut = West()
    hut.build([0.2, 0.12], hut.constituents(dict(DRY)), ["Mineralwolle"] * 2)
    aspects(hut.model, hut.wall, zip(dict(DRY), hut.solids, strict=True))
    assert hut.status(tmp_path) == "pass"


@pytest.mark.parametrize(("styles", "source"), [(dict(WET), "STYLES"), ((), "BODY")])
def test_solids_against_the_usage(styles, source, tmp_path):
    hut = West()
    hut.build([0.12, 0.2], hut.used(DRY), styles)
    assert hut.statuses(tmp_path, "MATERIALS", source, "WIDTHS") == ["incomplete", "pass", "fail", "incomplete"]


@pytest.mark.parametrize(
    ("styles", "expected"), [(dict(WET), "incomplete"), ((), "incomplete"), (["Mineralwolle"] * 2, "pass")]
)
def test_several_solids_with_one_material(styles, expected, tmp_path):
    hut = West()
    hut.build([0.12, 0.2], hut.materials["Mineralwolle"], styles)
    report = hut.report(tmp_path)
    assert finding_of(report, hut.wall, CONDENSATION).status == expected
    for finding in (finding_of(report, hut.wall, check) for check in (CONDENSATION, SURFACE)):
        assert "solids" in " ".join([finding.message, *finding.assumptions])


@pytest.mark.parametrize(("step", "expected"), [(1, "pass"), (-1, "incomplete")])
def test_styles_with_names_of_their_own(step, expected, tmp_path):
    hut = West()
    usage = hut.used([("Stahlbeton", 0.16), ("Mineralwolle", 0.16)])
    assert (
        hut.build([0.16, 0.16], usage, ["Beton, Ortbeton", "Dämmung, Steinwolle"][::step]).status(tmp_path) == expected
    )


@pytest.mark.parametrize(("step", "expected"), [(1, "pass"), (-1, "incomplete")])
def test_a_film_without_a_solid_hides_no_contradiction(step, expected, tmp_path):
    hut = West()
    usage = hut.used([DRY[0], ("Dampfbremse", 0.0005), DRY[1]])
    assert hut.build([0.2, 0.12][::step], usage).status(tmp_path) == expected


def test_the_layer_sets_name_against_its_layers(tmp_path):
    hut = West()
    usage = hut.used(DRY)
    usage.ForLayerSet.LayerSetName = "STB 200 + WD 10"
    assert hut.build([0.32], usage).status(tmp_path, check=SURFACE) == "incomplete"


def test_a_part_that_is_demolished_is_no_layer(tmp_path):
    hut = West()
    wall = west_wall(hut, [], hut.used(DRY))
    for solid, (name, _) in zip(slices(hut.model, [0.2, 0.12]), DRY, strict=True):
        part = hut.model.element("IfcBuildingElementPart", name, [solid], whole=wall)
        part.ObjectPlacement = wall.ObjectPlacement
        hut.model.assign(part, hut.materials[name])
    hut.model.pset(part, "AC_Pset_RenovationAndPhasing", {"Renovation Status": "To Be Demolished"})
    assert layers(hut.report(tmp_path), wall) == DRY[:1]


def test_a_body_thicker_than_its_layers_keeps_only_the_verdicts_that_it_cannot_change(tmp_path):
    hut = West()
    hut.build([0.45], hut.used(DRY))
    report = hut.report(tmp_path)
    condensation, surface = (finding_of(report, hut.wall, check) for check in (CONDENSATION, SURFACE))
    assert (condensation.status, surface.status, surface.assumed) == ("incomplete", "pass", True)
    assert "450 mm" in condensation.message
    assert [missing.name for missing in condensation.missing_inputs] == ["DIN4108_Element.LayersFrom"]
    assert hut.status(tmp_path, 'layers_from = "MATERIALS"') == "pass"


@pytest.mark.parametrize(("thickness", "expected"), [(0.2, "incomplete"), (0.21, "incomplete"), (0.28, "pass")])
def test_a_thinner_body_is_short_of_insulation(thickness, expected, tmp_path):
    # R = 0.09 + d / 0.035 and f_Rsi = 1 - 0.25 / (R + 0.29): 0.62 with 10 mm of wool, 0.91 with 80 mm; 0.7 is needed.
    hut = West()
    assert hut.build([thickness], hut.used(DRY)).status(tmp_path, check=SURFACE) == expected


@pytest.mark.parametrize(("offsets", "bare"), [((900.0, 0.0), True), ((0.0, -900.0), True), ((-200.0, 200.0), False)])
def test_offsets_that_leave_a_part_bare(offsets, bare, tmp_path):
    hut = West(unit="mm")
    usage = hut.used(DRY)
    wool = hut.model.new("IfcMaterialLayerWithOffsets", hut.materials["Mineralwolle"], 120.0)
    wool.OffsetDirection, wool.OffsetValues = "AXIS3", offsets
    usage.ForLayerSet.MaterialLayers = [usage.ForLayerSet.MaterialLayers[0], wool]
    hut.build([0.32], usage)
    found = [hut.status(tmp_path, setting, SURFACE) for setting in (None, 'layers_from = "OFFSETS"')]
    assert found == (["incomplete", "fail"] if bare else ["pass", "pass"])


def test_a_solid_that_stops_short_leaves_a_part_bare(tmp_path):
    hut = West()
    wool = hut.model.prism(rectangle(4, 0.12, y=-0.32), 2, (0, 0, 1))
    hut.wall = west_wall(hut, [*slices(hut.model, [0.2]), wool], hut.used(DRY))
    assert hut.status(tmp_path, check=SURFACE) == "incomplete"


@pytest.mark.parametrize(
    ("setting", "expected"), [("", "incomplete"), ('inside = "first"', "pass"), ('layers_from = "BODY"', "fail")]
)
def test_a_slab_whose_body_runs_against_its_usage(setting, expected, tmp_path):
    hut = West(roof=None)
    hut.build([0.32], hut.used(DRY))
    solid = hut.model.prism(hut.outline, 0.32)
    solid.ExtrudedDirection = hut.model.new("IfcDirection", (0.0, 0.0, -1.0))
    roof = hut.model.element("IfcSlab", "Roof", [solid], (0, 0, 3.32))
    hut.model.assign(roof, hut.model.new("IfcMaterialLayerSetUsage", hut.layer_set(DRY), "AXIS3", "POSITIVE", 0.0))
    report = checked(hut.model, tmp_path, f'[[elements]]\nselect.name = "Roof"\n{setting}')
    assert finding_of(report, roof, CONDENSATION).status == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("AW STB 200 + WD 10", "incomplete"),
        ("AW 20cm Stahlbeton, 1cm Dämmung", "incomplete"),
        ("AW STB 310 + WD 10", "incomplete"),
        ("Basiswand:STB 31.0 WD 1.0", "incomplete"),
        ("AW STB 200 + WD 120", "pass"),
        ("AW 03 STB 200 C25/30 MW 035", "pass"),
    ],
)
def test_the_types_name_against_the_layers(name, expected, tmp_path):
    hut = West()
    hut.model.type_of([hut.build([0.32], hut.used(DRY)).wall], "IfcWallType", name)
    assert hut.status(tmp_path, check=SURFACE) == expected


def test_the_types_name_against_one_material(tmp_path):
    hut = West()
    hut.model.type_of([hut.build([0.32], hut.materials["Mineralwolle"]).wall], "IfcWallType", "MW 12 + STB 20")
    assert hut.status(tmp_path) == "incomplete"
    assert hut.status(tmp_path, 'layers_from = "TYPE_NAME"\ninside = "first"') == "fail"


def test_the_types_layer_set_against_the_elements(tmp_path):
    hut = West()
    kind = hut.model.type_of([hut.build([0.32], hut.used(DRY)).wall], "IfcWallType", "AW")
    hut.model.assign(kind, hut.layer_set([("Stahlbeton", 0.31), ("Mineralwolle", 0.01)]))
    assert hut.status(tmp_path, check=SURFACE) == "incomplete"


@pytest.mark.parametrize("inner_name", ["Schichtdicke", "Skin Thickness", "Skin/Component Thickness"])
@pytest.mark.parametrize("names", [list(dict(DRY)), ["Component 1", "Component 2"]])
def test_archicads_widths_serve_a_material_list(inner_name, names, tmp_path):
    hut = West()
    hut.build([0.32], hut.model.new("IfcMaterialList", list(hut.materials.values())))
    hut.widths(inner_name, zip(names, [0.2, 0.12], strict=True))
    assert layers(hut.report(tmp_path, 'inside = "first"'), hut.wall) == DRY


def test_widths_against_the_layer_set(tmp_path):
    hut = West()
    hut.build([0.32], hut.used(DRY)).widths("Width", [("Stahlbeton", 0.31), ("Mineralwolle", 0.01)])
    found = [hut.status(tmp_path, setting, SURFACE) for setting in (None, 'layers_from = "WIDTHS"')]
    assert found == ["incomplete", "fail"]


@pytest.mark.parametrize(
    ("build_up", "is_stand_in"),
    [
        ([("Aluminium", 0.2)], True),
        ([("Glas", 0.3)], True),
        ([("Stahl", 0.25), ("Mineralwolle", 0.12)], True),
        ([("Stahl", 0.135), ("Mineralwolle", 0.12)], False),
        ([("Stahl", 0.005)], False),
        ([("Trapezblech", 0.2)], False),
        ([("Metal - Stud Layer", 0.2)], False),
        ([("Sandwichpaneel Stahl", 0.2)], False),
    ],
)
def test_a_layer_that_cannot_be_built(build_up, is_stand_in, tmp_path):
    hut = West()
    report = hut.build([sum(d for _, d in build_up)], hut.used(build_up)).report(tmp_path)
    assert len(build_up) in [len(subject.layers) for subject in subjects_of(report, hut.wall)]
    assert (finding_of(report, hut.wall, SURFACE).message_key == "layers.stand_in") == is_stand_in


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ('layers = ["stahlbeton 20 cm", "Mineralwolle 120,0mm"]', "pass"),
        ('layers = "Mineralwolle 120 mm; Stahlbeton 0.2 m"', "fail"),
        ('layers = ["Stahlbeton 20", "Mineralwolle 12"]', "incomplete"),
    ],
)
def test_the_project_file_gives_the_layers(setting, expected, tmp_path):
    hut = West()
    assert hut.build([0.2], hut.model.material("Aluminium")).status(tmp_path, setting) == expected


def test_a_stand_in_that_is_meant_is_judged(tmp_path):
    hut = West()
    hut.build([0.2], hut.model.material("Aluminium"))
    assert hut.status(tmp_path, 'layers_from = "MATERIALS"', SURFACE) == "fail"


def test_layers_given_to_a_whole_stack_do_not_count_twice(tmp_path):
    hut = West()
    hut.build([0.32], hut.used(DRY))
    hut.model.wall("West", (0, 4), (0, 0), 0, 3, hut.layer_set([("Mineralwolle", 0.05)]), left=True)
    report = hut.report(tmp_path, 'layers = ["Stahlbeton 200 mm", "Mineralwolle 30 mm"]')
    assert finding_of(report, hut.wall, SURFACE).message_key == "layers.stated_twice"


def test_styles_name_materials_in_a_building_of_several_files(tmp_path):
    hut = West(unit="mm")
    hut.build([0.12, 0.2], hut.materials["Mineralwolle"], dict(WET))
    rooms = Builder("Rooms")
    rooms.space("Room", rectangle(6, 4), 0, 3)
    (tmp_path / "ifccheck.toml").write_text('[[elements]]\nselect.name = "West"\nlayers_from = "STYLES"')
    report = ifccheck.check([rooms.save(tmp_path / "a.ifc"), hut.model.save(tmp_path / "b.ifc")])
    assert (layers(report, hut.wall), finding_of(report, hut.wall, CONDENSATION).status) == (WET, "fail")
