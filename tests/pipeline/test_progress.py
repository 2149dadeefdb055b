import ifccheck
from ifccheck.pipeline.progress import following
from tests.support import Hut


def test_a_listener_hears_each_step_once_and_nothing_of_a_later_run(tmp_path):
    model, heard = Hut([("Stahlbeton", 0.2), ("EPS", 0.16)]).model.save(tmp_path / "hut.ifc"), []
    with following(heard.append):
        ifccheck.check(model).write(tmp_path, "json")
    ifccheck.check(model)
    steps = ["reading", "surveying", "judging", "asking", "writing"]
    assert [text.key for text in heard] == [f"terminal.step_{step}" for step in steps]
    assert all(text.render("de") != text.render("en") for text in heard)
