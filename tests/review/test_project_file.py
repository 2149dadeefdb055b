import codecs
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest

from ifccheck.core.errors import InputError
from ifccheck.review import project_file
from ifccheck.review.project_file import add, answers_in, copy_project, declare_shell, take_back

# Blocks of two names take turns, and a text holds what looks like a header.
WRITTEN = '''# Projekt Süd
language = "de"   # für alle

[[material]]
name = "A"  # laut Datenblatt
is = "eps"

# Die Garage
[[elements]]
ventilated = true
DIN4108_Proofs.Corrosion = """
[[material]]
"""
[elements.select]
type = [
  "AW*",  # außen
]

[[material]]
name = "B"
is = "xps"

[site]
rain_group = 2
use = "Wohnen"
'''


def block(name, entry="eps"):
    return f'[[material]]\nname = "{name}"\nis = "{entry}"'


@pytest.fixture
def file(tmp_path):
    (tmp_path / "ifccheck.toml").write_bytes(WRITTEN.encode())
    return tmp_path / "ifccheck.toml"


def values(file):
    return tomllib.loads(file.read_text(encoding="utf-8-sig"))


@pytest.mark.parametrize("before", [WRITTEN.encode(), codecs.BOM_UTF8 + WRITTEN.replace("\n", "\r\n").encode()])
def test_an_answer_is_appended_and_taken_back_without_a_trace(file, before):
    file.write_bytes(before)
    answer = add(file, block("C # 1"))
    assert file.read_bytes().startswith(before) and values(file)["material"][-1] == {"name": "C # 1", "is": "eps"}
    shell = declare_shell(file)
    assert values(file)["shell_model"] is True
    take_back(file, answer)
    take_back(file, shell)
    assert file.read_bytes() == before and list(file.parent.iterdir()) == [file]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_other_encodings_keep_their_letters(file, encoding):
    file.write_bytes(WRITTEN.rstrip().encode(encoding))
    add(file, block("λ"))
    assert file.read_text(encoding="utf-8-sig").startswith(WRITTEN) and values(file)["material"][-1]["name"] == "λ"


def test_what_a_person_wrote_is_listed_and_stays_as_a_comment(file):
    first, garage, second, rain, use = answers_in(file)
    assert (garage.values["select"], rain.given) == ({"type": ["AW*"]}, {("site", "rain_group"): 2})
    for answer in (garage, rain, first):
        take_back(file, answer.id)
    assert values(file) == {"language": "de", "material": [{"name": "B", "is": "xps"}], "site": {"use": "Wohnen"}}
    assert all(line in file.read_text(encoding="utf-8") for line in WRITTEN.splitlines())
    assert [answer.id for answer in answers_in(file)] == [second.id, use.id]
    with pytest.raises(InputError, match="no longer"):
        take_back(file, first.id)


def test_a_comment_added_to_our_block_outlasts_it(file):
    answer = add(file, block("C"))
    file.write_bytes(file.read_bytes().replace(b'"C"', b'"C"  # ask Bauphysik'))
    take_back(file, answer)
    assert "ask Bauphysik" in file.read_text(encoding="utf-8") and len(values(file)["material"]) == 2


def test_a_second_answer_on_the_same_matter_replaces_only_our_own(file):
    for name, entry in (("A", "graphite_eps"), ("C", "eps"), ("C", "xps")):
        add(file, block(name, entry))
    assert [tuple(each.values()) for each in values(file)["material"]] == [
        *(("A", "eps"), ("B", "xps"), ("A", "graphite_eps"), ("C", "xps"))
    ]


def test_single_brackets_are_doubled_and_an_inline_list_is_left_alone(file):
    file.write_text('[material]\nname = "A"\nis = "eps"\n')
    add(file, block("C"))
    assert [each["name"] for each in values(file)["material"]] == ["A", "C"]
    file.write_text(inline := 'material = [{ name = "A", is = "eps" }]\n')
    with pytest.raises(InputError, match="was not changed"):
        add(file, block("C"))
    assert file.read_text() == inline


def test_an_edit_in_the_middle_of_our_writing_is_kept(file, monkeypatch):
    edits = [b"# edited meanwhile\n"]
    monkeypatch.setattr(project_file.os, "fsync", lambda _: edits and file.write_bytes(edits.pop() + file.read_bytes()))
    add(file, block("C"))
    assert file.read_bytes().startswith(b"# edited meanwhile") and len(values(file)["material"]) == 3


def test_writers_at_the_same_time_lose_nothing(file):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda number: add(file, block(f"M{number}")), range(12)))
    assert len(values(file)["material"]) == 14


def test_a_full_disk_leaves_the_file_whole(file, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(project_file.os, "fsync", fail)
    with pytest.raises(InputError, match=r"ifccheck\.toml"):
        add(file, block("C"))
    assert file.read_bytes() == WRITTEN.encode() and list(file.parent.iterdir()) == [file]


def test_a_copy_finds_the_files_that_the_original_names(file, tmp_path):
    named = "materials = 'data\\m.csv'  # ours\nlibrary = 'l.csv'\nprofiles = [\"p.toml\"]\n"
    file.write_text(f"{named}[together]\nHaus = ['a.ifc']\n")
    copy_project(file, copy := tmp_path / "elsewhere" / "ifccheck.toml")
    folder = tmp_path.as_posix()
    assert values(copy) == {
        "materials": f"{folder}/data/m.csv",
        "library": f"{folder}/l.csv",
        "profiles": [f"{folder}/p.toml"],
        "together": {"Haus": [f"{folder}/a.ifc"]},
    }
    assert "# ours" in copy.read_text(encoding="utf-8")


def test_a_dotted_value_of_the_site_is_listed_too(file):
    file.write_text("site.rain_group = 1\n")
    (answer,) = answers_in(file)
    assert answer.given == {("site", "rain_group"): 1}
    take_back(file, answer.id)
    assert file.read_text() == "# site.rain_group = 1\n"
