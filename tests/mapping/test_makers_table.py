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


def test_every_worksheet_is_read_and_one_that_contradicts_is_named(tmp_path):
    book = openpyxl.Workbook()
    for title, moment in (("Positivlage", 14.5), ("Negativlage", 12), ("Entwurf", 20)):
        worksheet = book.create_sheet(title)
        worksheet.append(["Profil", "Blechdicke [mm]", "M_dF [kNm/m]"])
        worksheet.append(["T 135", 0.88, moment])
    book.save(tmp_path / "profiles.xlsx")
    model = model_with(Position="NEGATIVE")
    report = checked(model, tmp_path, 'sheeting_tables = ["profiles.xlsx"]', only=["din18807/bending"])
    assert values(report.findings[0], "M_d")[0] == approx(12000)
    assert ["Entwurf!A2" in warning for warning in report.warnings] == [True]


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


SUPPORT = "M0_B{0} [kNm/m];R0_B{0} [kN/m];max M_B{0} [kNm/m];max R_B{0} [kN/m]"
IN_ROWS = f"""Profil;t_N [mm];M_dF [kNm/m];b_B [mm];{SUPPORT.format("")};ε
T 135;0,88;12;60;10;20;8;16;2
;;;160;11;30;9;24;2
"""
IN_COLUMNS = f"""Profil;t_N [mm];M_dF [kNm/m];{SUPPORT.format(" b=60 mm")};{SUPPORT.format(" (b_B ≥ 160)")};ε
T 135;0,88;12;10;20;8;16;11;30;9;24;2
"""


def printed(tmp_path, text, sets=None, **changes):
    (tmp_path / "profiles.csv").write_text(text.replace("M0_B", "M⁰_B"), encoding="utf-8")
    model = Builder()
    describe(model, slab(model), sets, **NO_SIZES | {"Designation": "T 135", "Spans": "4; 4 m"} | changes)
    return findings_in(model, tmp_path, 'sheeting_tables = ["profiles.csv"]')


@pytest.mark.parametrize("text", [IN_ROWS, IN_COLUMNS])
@pytest.mark.parametrize(("width", "moment", "reaction"), [(120, 10, 20), (200, 11, 30)])
def test_the_widest_tabled_support_that_fits_counts(tmp_path, text, width, moment, reaction):
    # Two spans of 4 m under 1.7 kN/m² have M_B = 3.4 kNm/m and R_B = 8.5 kN/m.
    finding = printed(tmp_path, text, InnerSupportWidth=f"{width} mm")["inner-support"]
    assert finding.criteria[0].provided == approx(3.4 / moment + (8.5 / reaction) ** 2)
    assert finding.status == "pass"


def test_a_support_narrower_than_any_in_the_table(tmp_path):
    assert "hold from 60 mm" in printed(tmp_path, IN_ROWS, InnerSupportWidth="50 mm")["inner-support"].message


def test_without_an_exponent_only_the_straight_line_passes(tmp_path):
    # At q = 2 kN/m² and γ = 1.3: 5.2/10 + 13/20 = 1.17, but 5.2/10 + (13/20)² = 0.94.
    text = IN_ROWS.replace(";ε", "").replace(";2\n", "\n")
    assert missing(printed(tmp_path, text, VariableLoad="1.6 kN/m2")["inner-support"]) == ["InteractionExponent"]


@pytest.mark.parametrize(("ribs", "moment"), [(1, 10e3), (2, 6e3)])
def test_values_under_suction_go_by_the_fixing(tmp_path, ribs, moment):
    every, second = (SUPPORT.format(f" abhebend, {words}") for words in ("jede Rippe", "jede 2. Rippe"))
    text = f"Profil;t_N [mm];M_dF [kNm/m];M_dF Sog [kNm/m];{every};{second}\nT 135;0,88;12;11;10;40;9;30;6;20;5;15\n"
    finding = printed(tmp_path, text, {"Details": {"RibsPerFixing": ribs}}, WindSuction="1 kN/m2")["uplift"]
    assert values(finding, "M_d", "M_dB") == approx((11e3, moment))


def test_both_positions_side_by_side(tmp_path):
    text = "Profil;t_N [mm];M_dF Positivlage [kNm/m];M_dF Negativlage [kNm/m]\nT 135;0,88;12;9\n"
    assert values(printed(tmp_path, text, Position="NEGATIVE")["bending"], "M_d") == (9000,)


@pytest.mark.parametrize(
    "text",
    [
        "Profil;t_N [mm];M_dF [kNm/m]\nT 135 Positivlage;0,88;12\nT 135 (Negativlage);0,88;9",
        "Profil;t_N [mm];M_dF [kNm/m]\nT 135;0,88;12\nNegativlage\n;0,88;9",
        "Werte in Negativlage\nProfil;t_N;M_dF\n;mm;[kNcm/m]\nT 135;0,88;900",
    ],
)
def test_a_position_in_a_designation_or_a_heading(with_table, text):
    for changes in ({"Position": "NEGATIVE"}, {"Designation": "T 135 Negativlage"}):
        assert values(with_table(text, **changes)["bending"], "M_d") == approx((9000,))
    positive = with_table(text)["bending"].values.get("M_d")
    assert (positive and positive.value) == (approx(12000) if ";12" in text else None)


@pytest.mark.parametrize("name", ["Trapezblech 135/310 gelocht", "Trapezblech T 135/310 Akustik"])
@pytest.mark.parametrize(("more", "moment"), [("", None), ("\nA 135/310 gelocht;0,88;8", 8000)])
def test_a_perforated_sheet_does_not_get_the_values_of_the_plain_one(tmp_path, name, more, moment):
    model = Builder()
    describe(model, slab(model, name=name), **NO_SIZES)
    (tmp_path / "t.csv").write_text(f"Profil;t_N [mm];M_dF [kNm/m]\nT 135/310;0,88;12{more}", encoding="utf-8")
    found = findings_in(model, tmp_path, 'sheeting_tables = ["t.csv"]')["bending"].values.get("M_d")
    assert (found and found.value) == moment
