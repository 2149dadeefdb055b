import openpyxl
import pytest
from pytest import approx

from ifccheck.core.errors import InputError
from samples.builder import Builder
from tests.norms.din18807.decks import NO_SIZES, describe, findings_in, missing, slab, values
from tests.support import checked

TESTED = """Profil;Blechdicke [mm];Lage;M_dF [kNm/m];I_ef [cm4/m];R_A [kN/m]
T 135;0,75;;3;290;7,5
T 135;1,00;;14,5;400;13,5
T 135;1,00;negativ;12;400;11
"""


def model_with(**changes):
    model = Builder()
    describe(model, slab(model), **NO_SIZES | {"Designation": "t135"} | changes)
    return model


@pytest.fixture
def with_table(tmp_path):
    def findings(text, **changes):
        (tmp_path / "profiles.csv").write_text(text, encoding="cp1252")
        return findings_in(model_with(**changes), tmp_path, 'sheeting_tables = ["profiles.csv"]')

    return findings


def test_sizes_from_a_workbook_by_the_name_of_the_type(tmp_path):
    book = openpyxl.Workbook()
    names = ["Nennblechdicke", "Profilhöhe", "Obergurtbreite", "Untergurtbreite", "Rippenbreite"]
    book.active.append(["Bezeichnung", *(f"{name} [mm]" for name in names), "Preis"])
    book.active.append(["T 100/275", 0.75, 100, 140, 40, 275, 12])
    book.save(tmp_path / "profiles.xlsx")
    model = model_with(Designation=None)
    model.type_of(model.file.by_type("IfcSlab"), "IfcSlabType", "Dach:T 100/275")
    report = checked(model, tmp_path, 'sheeting_tables = ["profiles.xlsx"]', only=["din18807/bending"])
    # As worked out in norms/din18807/test_section.py.
    assert values(report.findings[0], "M_d")[0] == approx(6443.5, rel=1e-4)
    assert "Preis" in report.warnings[0]


def test_tested_values_between_gauges(with_table):
    assert values(with_table(TESTED)["bending"], "M_d")[0] == approx(3000 + 11500 * 0.13 / 0.25)


def test_rows_hold_for_their_position(with_table):
    assert values(with_table(TESTED, NominalThickness="1 mm", Position="NEGATIVE")["bending"], "M_d") == (12000,)


def test_the_remedy_comes_from_the_other_rows(with_table):
    assert with_table(TESTED, NominalThickness="0.75 mm")["bending"].fix.startswith("Use a gauge of 0.88 mm")


def test_a_value_that_the_table_lacks_is_named(with_table):
    assert missing(with_table(TESTED, WindSuction="2 kN/m2")["uplift"])[0] == "UpliftFieldMoment"


def test_an_unlisted_designation_is_named(with_table):
    finding = with_table(TESTED, Designation="T 160")["bending"]
    assert finding.status == "incomplete"
    assert any("T 160" in note for note in finding.notes)


@pytest.mark.parametrize(
    ("row", "cause"), [("T 135;0,75;;4;;", "twice"), ("T 85;;;4;;", "B5"), ("T 85;0,75;;viel;;", "D5")]
)
def test_a_bad_row_is_named(with_table, row, cause):
    with pytest.raises(InputError, match=cause):
        with_table(TESTED + row)
