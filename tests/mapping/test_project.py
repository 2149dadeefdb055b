"""The project file and profiles, through a whole check. Expected values are those that each test gives."""

import pytest

from ifccheck.core.errors import InputError
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs
from tests.support import Hut, checked, subjects_of

PROFILE = 'profiles = ["office.toml"]\n'


def given(report, element, name):
    inputs = [value for subject in subjects_of(report, element) for value in subject.inputs if value.id == name]
    return [(value.value, value.source) for value in inputs]


def load(folder, text, profile="", encoding="utf-8"):
    (folder / "office.toml").write_text(profile, encoding="utf-8")
    (folder / "ifccheck.toml").write_bytes(text.encode(encoding))
    return Project.load(folder / "ifccheck.toml", declared_inputs)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_site_data_as_notepad_saves_it(tmp_path, encoding):
    text = '[site]\r\nuse = "Büro"\r\nrain_group =\xa0"III"\r\nindoor_humidity = "47,5 %"\r\nannual_rainfall = 650\r\n'
    site = {key: entry.value for key, entry in load(tmp_path, text, encoding=encoding).site.items()}
    assert site == {
        "Site.Use": "RESIDENTIAL",
        "Site.RainGroup": 3,
        "Site.IndoorHumidity": pytest.approx(0.475),
        "Site.AnnualRainfall": pytest.approx(0.65),
    }


def test_paths_are_relative_to_the_file_with_either_slash(tmp_path):
    project = load(tmp_path, "sheeting_tables = ['tables\\a.csv', 'b.xlsx']\nprofiles = []")
    assert project.sheeting_tables == [tmp_path / "tables" / "a.csv", tmp_path / "b.xlsx"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[site]\nrain_grup = 2", r'site.rain_grup: .*"rain_group"'),
        ("[site]\nrain_group = 4", "site.rain_group: .*1, 2, 3"),
        ("[site]\nindoor_humidity = 0,5", "not valid TOML.*line 2"),
        ("[[element]]", '"elements"'),
        ("[[elements]]\nexternal = true", r"elements\[1\].select: picks nothing"),
        ('[[elements]]\nselect.typ = "AW"', 'select.typ: .*"type"'),
        ('[[elements]]\nselect.class = "IfcWal"', 'select.class: "IfcWal" .*"IfcWall"'),
        ('[[elements]]\nselect.class = "Slab"', '"IfcSlab"'),
        ('[[elements]]\nselect.name = "x"\nDIN4108_Element.Ventilatd = true', '"Ventilated"'),
        ("[[material]]\nDIN4108_Material.Sd = 2", r"material\[1\].name"),
        ('materials = "absent.xlsx"', "absent.xlsx"),
        ('language = "fr"', "language: .*en, de"),
        ("format = 2", "newer"),
    ],
)
def test_a_mistake_names_its_key(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, text)


def test_a_class_of_any_schema_is_valid(tmp_path):
    text = '[[elements]]\nselect.class = ["IFCWALL", "IfcBuiltElement", "IfcEdgeFeature"]\nexternal = true'
    assert len(load(tmp_path, text).rules) == 1


@pytest.mark.parametrize(
    ("profile", "message"),
    [
        ('[kinds.wal]\nselect.name = "x"', '"wall"'),
        ('[kinds.wall]\nexclude = [{ class = "IfcWallStandard" }]', '"IfcWallStandardCase"'),
        ('[properties.DIN4108_Element]\nVentilate = "x"', '"Ventilated"'),
        ('[properties.DIN4108_Material]\nSd = { property = "x", unit = "Meter" }', '"Meter" is not known'),
    ],
)
def test_a_mistake_in_a_profile_names_that_file(tmp_path, profile, message):
    with pytest.raises(InputError, match=f"office.toml: .*{message}"):
        load(tmp_path, PROFILE, profile)


def test_later_blocks_win_and_one_that_picks_nothing_is_named(tmp_path):
    hut = Hut()
    blocks = [('class = "IfcWall"', 0.3), (f'guid = "{hut.walls[1].GlobalId}"', 0.2), ('name = "Keller*"', 0.1)]
    text = "".join(f"[[elements]]\nselect.{select}\nmaximum_u_value = {value}\n" for select, value in blocks)
    report = checked(hut.model, tmp_path, text)
    found = [given(report, wall, "DIN4108_Element.MaximumUValue") for wall in hut.walls[:2]]
    assert found == [[(0.3, "project")], [(0.2, "project")]]
    assert ["elements[3]" in warning for warning in report.warnings] == [True]


def test_a_profile_adds_names_units_and_words_and_the_project_file_still_wins(tmp_path):
    hut = Hut()
    for wall in hut.walls[:2]:
        hut.model.pset(wall, "Büro", {"Schwelle": "4", "Fuge": "zu"})
    (tmp_path / "office.toml").write_text(
        """
        [kinds.wall]
        exclude = { name = "Wall 3" }
        [sets]
        DIN4108_Element = "Büro"
        [properties.DIN4108_Element]
        SillHeight = { property = "Schwelle", unit = "cm" }
        VerticalJoints = "Büro.Fuge"
        [values.DIN4108_Element.VerticalJoints]
        SEALED = ["zu", "dicht"]
        """,
        encoding="utf-8",
    )
    report = checked(hut.model, tmp_path, PROFILE + '[[elements]]\nselect.name = "wall 1"\nsill_height = "60 mm"')
    assert given(report, hut.walls[0], "DIN4108_Element.SillHeight") == [(pytest.approx(0.04), "model")]
    assert given(report, hut.walls[0], "DIN4108_Element.VerticalJoints") == [("SEALED", "model")]
    assert given(report, hut.walls[1], "DIN4108_Element.SillHeight") == [(pytest.approx(0.06), "project")]
    assert subjects_of(report, hut.walls[3]) == []
