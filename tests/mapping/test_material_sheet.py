"""The expected values are those typed into each sheet, in SI."""

import datetime

import openpyxl
import pytest

from ifccheck.core.errors import InputError
from ifccheck.core.inputs import Origin
from ifccheck.mapping.project import Project
from ifccheck.norms import declared_inputs

LAMBDA = "Pset_MaterialThermal.ThermalConductivity"
MU, SECOND_MU = (f"Pset_MaterialHygroscopic.{end}VaporResistanceFactor" for end in ("Lower", "Upper"))
DENSITY, SD, KIND = "Pset_MaterialCommon.MassDensity", "DIN4108_Material.Sd", "DIN4108_Material.Kind"


def loaded(folder, text, encoding="utf-8", project=None):
    (folder / "sheet.csv").write_bytes(text.encode(encoding, errors="replace"))
    if project:
        (folder / "ifccheck.toml").write_text(project, encoding="utf-8")
    return Project.load(project and folder / "ifccheck.toml", declared_inputs, folder / "sheet.csv")


def values(project, name):
    return {key: given.value for key, given in project.for_material(name).items()}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(
    "header",
    [
        # The first two are what released versions wrote: they must be read for ever.
        "Material;Wärmeleitfähigkeit λ [W/(m·K)];Diffusionswiderstandszahl μ;Rohdichte [kg/m³];Stoffart;Notiz",
        "Material;Thermal conductivity λ [W/(m·K)];Vapour resistance factor μ;Density [kg/m³];Kind of material;Note",
        "MATERIAL;THERMAL CONDUCTIVITY Λ [W/(M·K)];MU;DENSITY [KG/M³];KIND;",
        "Baustoff;Lambda in W/mK;Mue;Dichte;Kind;Quelle",
        f"Name;{LAMBDA};LowerVaporResistanceFactor;MassDensity;{KIND};",
    ],
)
def test_a_sheet_from_german_excel(tmp_path, header, encoding):
    text = f"Projekt 12;;;;;\r\n;;;;;\r\n{header}\r\nZiegel ä;0,09;5/10;1.200;Mauerwerk;laut Hersteller\r\n;;;;;\r\n"
    project = loaded(tmp_path, text, encoding)
    assert values(project, "Ziegel ä") == {LAMBDA: 0.09, MU: 5, SECOND_MU: 10, DENSITY: 1200, KIND: "MASONRY"}
    given = project.for_material("Ziegel ä")[LAMBDA]
    assert (given.origin, given.where, given.assumed) == (Origin.SHEET, "sheet.csv: B4", False)


def test_units_in_titles_and_cells(tmp_path):
    project = loaded(tmp_path, "Material,λ [mW/(mK)],s_d,μ\nWolle,35,-,\nFolie,n/a,20 cm,\nBlech,,,dampfdicht\n")
    assert values(project, "Wolle") == {LAMBDA: pytest.approx(0.035)}
    assert values(project, "Folie") == {SD: pytest.approx(0.2)}
    assert values(project, "Blech") == {MU: 1e7}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Material;μ\nBahn;1.500", r"B2 \(μ\).*several ways"),
        ("Material;λ\n\nPutz;0", "B3.*implausible"),
        ("Material;λ\nPutz;ca. 1", "B2.*ca. 1"),
        ("Material;λ\nPutz;1 mm", "B2.*mm"),
        ("Material;μ\nZiegel;05. Okt", "B2.*is a date"),
        ("Material;λ\n;0,5", "A2.*no material name"),
        ("Material;λ\nPutz;1\nPutz;0,7", "B3.*another value.*B2"),
        ("Material;μ;Zweiter μ-Wert\nPutz;5/10;20", "C2.*another value"),
        ("Material;μ;Lamda\nPutz;5;1", "C2.*ThermalConductivity"),
        ("Material;Farbe\nPutz;weiß", "no header row"),
    ],
)
def test_what_cannot_be_used_names_its_cell(tmp_path, text, message):
    with pytest.raises(InputError, match=f"sheet.csv: {message}"):
        loaded(tmp_path, text)


def test_a_date_in_a_workbook_is_named(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Material", "λ"])
    book.active.append(["Beton", datetime.date(2026, 1, 2)])
    book.save(tmp_path / "sheet.xlsx")
    with pytest.raises(InputError, match=r"B2.*is a date"):
        Project.load(None, declared_inputs, tmp_path / "sheet.xlsx")


def test_names_may_differ_in_case_and_spaces_unless_both_are_listed(tmp_path):
    project = loaded(tmp_path, "Material;λ\ndaemmung  hart;0,03\nBeton;2\nBETON;\n")
    assert values(project, "Dämmung\xa0hart") == {LAMBDA: 0.03}
    assert values(project, "BETON") == values(project, "Dämmung") == {}


def test_the_project_file_wins_over_the_sheet(tmp_path):
    block = '[[material]]\nname = "Putz"\nPset_MaterialThermal.ThermalConductivity = 0.7'
    assert values(loaded(tmp_path, "Material;λ;μ\nPutz;1;20", project=block), "Putz") == {LAMBDA: 0.7, MU: 20}
