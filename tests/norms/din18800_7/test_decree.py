import pytest

from tests.stated import finding_on


def plate(millimetres, stress):
    return {"PlateThickness": f"{millimetres} mm", "PlateStress": stress}


@pytest.mark.parametrize(
    ("check", "qualification", "values", "status"),
    [
        ("end-plates", "SMALL", plate(30, "Druck"), "pass"),
        ("end-plates", "SMALL", plate(31, "Druck"), "fail"),
        ("end-plates", "SMALL", plate(20, "TENSION"), "pass"),
        ("end-plates", "SMALL", plate(21, "BENDING"), "fail"),
        ("end-plates", "SMALL", plate(25, None), "incomplete"),
        ("end-plates", "SMALL", plate(35, None), "fail"),
        ("end-plates", "SMALL", plate(15, "TENSION") | {"SteelGrade": "S355"}, "out_of_scope"),
        ("end-plates", "SMALL", {}, "incomplete"),
        ("end-plates", "SMALL", {"FrameStoreys": 1}, None),
        ("end-plates", None, plate(20, None), "pass"),
        ("end-plates", None, plate(25, "TENSION"), "incomplete"),
        ("end-plates", "SMALL_EXTENDED", plate(25, "TENSION"), "pass"),
        ("end-plates", "SMALL_EXTENDED", plate(35, "TENSION"), "incomplete"),
        ("end-plates", "SMALL_EXTENDED", plate(35, "TENSION") | {"ExtendedThicknessLimit": "30 mm"}, "fail"),
        ("end-plates", "LARGE", plate(80, "TENSION"), "pass"),
        ("frames", "SMALL", {"FrameStoreys": 1}, "pass"),
        ("frames", "SMALL", {"FrameStoreys": 2}, "fail"),
        ("frames", "SMALL_EXTENDED", {"FrameStoreys": 2}, "fail"),
        ("frames", "groß", {"FrameStoreys": 2}, "pass"),
        ("frames", None, {"FrameStoreys": 2}, "incomplete"),
        ("frames", "SMALL", plate(10, "TENSION"), None),
        ("studs", "SMALL_EXTENDED", {"StudDiameter": "22 mm"}, "pass"),
        ("studs", "SMALL_EXTENDED", {"StudDiameter": "25 mm"}, "fail"),
        ("studs", "SMALL", {"StudDiameter": "16 mm"}, "fail"),
    ],
)
def test_verdicts(tmp_path, check, qualification, values, status):
    finding = finding_on(tmp_path, f"din18800-7/{check}", "DIN18800_Welding", values | {"Qualification": qualification})
    assert (finding and finding.status) == status
