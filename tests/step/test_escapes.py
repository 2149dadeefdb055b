"""What each text means follows from ISO 10303-21, clause 6.4.3, or from what a person would read in it."""

import pytest

import ifccheck
from ifccheck.ifc.opening import open_model
from samples.builder import Builder
from tests.support import Hut


def written(model, folder, text):
    """Saves the model with a material of this raw name. Returns the path, and the name's line."""
    model.material("MARK")
    path = model.save(folder / "model.ifc")
    data = path.read_bytes()
    path.write_bytes(data.replace(b"MARK", text.encode()))
    return path, data[: data.index(b"MARK")].count(b"\n") + 1


@pytest.mark.parametrize(
    ("raw", "meant", "is_broken"),
    [
        (r"C:\Users\1.ifc", r"C:\Users\1.ifc", True),
        ("C:\\Temp\\", "C:\\Temp\\", True),
        ("C:\\S\\", "C:\\S\\", True),
        (r"C:\X2\Plan", r"C:\X2\Plan", True),
        (r"Wand\Dämmung", r"Wand\Dämmung", True),
        (r"D\X2\00E4mmung", "Dämmung", True),
        (r"Fl\X2\00E4che", "Fläche", True),
        (r"D\x2\00e4\x0\mmung", "Dämmung", True),
        ("D\\X2\\00\nE4\\X0\\mmung", "Dämmung", True),
        (r"Gr\X2\00F6\X2\00DF\X0\e", "Größe", True),
        (r"a\X2\\X0\b\X0\c", "abc", True),
        (r"D\X2\E4\X0\mmung", "Dämmung", True),
        ("Pare-vapeur d'étanchéité 4' breit", "Pare-vapeur d'étanchéité 4' breit", True),
        ("Gips'n Putz", "Gips'n Putz", True),
        ("l''eau", "l'eau", False),
        (r"a/*b\c", r"a/*b\c", True),
        (r"a\\b \X\E4 \S\d \X2\00E4\X0\ \X4\0001F600\X0\ \S\' 5", "a\\b ä ä ä \U0001f600 § 5", False),
    ],
)
def test_a_text_is_read_as_meant(raw, meant, is_broken, tmp_path):
    path, line = written(Builder(), tmp_path, raw)
    model = open_model(path).model
    assert model.file.by_type("IfcMaterial")[0].Name == meant
    assert [warning.values["line"] for warning in model.warnings] == [line] * is_broken


def test_the_checked_file_keeps_the_bytes_also_when_it_is_checked_again(tmp_path):
    model = Hut().model
    path, _ = written(model, tmp_path, "C:\\Anna's\\S\\")
    (first,) = ifccheck.check(path).write(tmp_path / "first", ["ifc"])
    (second,) = ifccheck.check(first).write(tmp_path / "second", ["ifc"])
    assert first.read_bytes().startswith(path.read_bytes().rpartition(b"ENDSEC")[0])
    assert second.read_bytes() == first.read_bytes()


@pytest.mark.parametrize(("fault", "line_end"), [(b" IFCMATERIAL(", b"\n"), (b"=IFCMATERIAL(((", b"\r\n")])
def test_what_cannot_be_mended_names_its_line(fault, line_end, tmp_path):
    path = Hut().model.save(tmp_path / "model.ifc")
    line = path.read_bytes().partition(b"=IFCMATERIAL(")[0].count(b"\n") + 1
    path.write_bytes(path.read_bytes().replace(b"=IFCMATERIAL(", fault, 1).replace(b"\n", line_end))
    with pytest.raises(ifccheck.InputError, match=rf"line {line} cannot be read: #\d+.IFCMATERIAL"):
        ifccheck.check(path)


def test_comments_in_the_header(tmp_path):
    path = Builder().save(tmp_path / "model.ifc")
    commented = b"/* FILE_SCHEMA(('OLD')) in C:\\Old */\nFILE_SCHEMA(\n/* names */ (/* it's */ 'IFC4'))"
    path.write_bytes(path.read_bytes().replace(b"FILE_SCHEMA(('IFC4'))", commented))
    report = ifccheck.check(path)
    assert (report.model.schema, report.warnings) == ("IFC4", [])
