"""The list, the selection and the colours, on results that each test writes itself."""

import json

import pytest


@pytest.fixture
def show(user, bonsai, model):
    """Takes (status, names of elements, further fields) for each finding."""

    def guids(names):
        return [bonsai.get_entity(user.bpy.data.objects[name]).GlobalId for name in names]

    def show(*findings, skipped=(), warnings=()):
        results = {"format": 1, "subjects": [], "findings": [], "skipped": [], "warnings": warnings}
        blank = {"title": "Check", "norm": "DIN 1", "clause": "2", "message": "", "assumed": False, "values": {}}
        blank |= {
            "utilisation": None,
            "fix": None,
            "missing_inputs": [],
            "criteria": [],
            "assumptions": [],
            "notes": [],
        }
        for number, (status, names, fields) in enumerate(findings):
            results["subjects"].append({"id": number, "name": f"S{number}", "elements": guids(names), "storeys": []})
            results["findings"].append(blank | {"subject": number, "status": status} | fields)
        if skipped:
            results["skipped"].append({"elements": guids(skipped), "reason": "Inside", "names": skipped})
        user.use_script(f"results.write_text({json.dumps(results)!r})")
        user.check()

    return show


def shade(bpy, name):
    red, green, blue, _ = bpy.data.objects[name].color
    if red == green == blue:
        return "grey"
    if red > max(green, blue):
        return "amber" if green > red / 2 else "red"
    return "blue" if blue > green else "light green" if red > 0.2 else "green"


def test_the_filter_and_the_details(user, show):
    show(
        ("fail", ["Anbau Süd"], {"utilisation": 1.001}),
        ("incomplete", ["Anbau Ost"], {"missing_inputs": [{"text": "Give {μ} for Putz"}]}),
        ("pass", ["Anbau Nord"], {"assumed": True, "utilisation": 0.55, "assumptions": ["λ from the catalogue"]}),
        skipped=["Decke", "Innenwand"],
        warnings=["Units are absent"],
    )
    assert user.rows() == {0: "S0: Check 101 %", 1: "S1: Check", 2: "S2: Check 55 %*", 3: "2 × Inside"}
    assert "Units are absent 1 Fail 1 Incomplete 0 Out of scope 1 Pass 2 Not checked" in user.panel()
    assert user.selected() == set()
    user.click("s1")
    assert "Missing inputs Give {μ} for Putz" in user.panel()
    user.click("s2")
    assert "Rests on assumptions" in user.panel()
    assert "λ from the catalogue" in user.panel()
    user.listing.show_pass = user.listing.show_fail = False
    assert list(user.rows()) == [1, 3]
    assert "λ from the catalogue" not in user.panel()
    user.click("inside")
    assert user.selected() == {"Decke", "Innenwand"}


def test_a_click_reveals_selects_and_frames(bpy, user, show):
    show(("fail", ["Anbau Süd", "Anbau Nord"], {}))
    south, north = bpy.data.objects["Anbau Süd"], bpy.data.objects["Anbau Nord"]
    bpy.data.objects["Decke"].select_set(True)
    south.hide_set(True)
    user.view.region_3d.view_distance = 500
    user.click("S0")
    assert user.selected() == {"Anbau Süd", "Anbau Nord"}
    assert bpy.context.view_layer.objects.active in (south, north)
    # Both shapes are centred on their origins, which lie 7 m apart.
    assert (user.view.region_3d.view_location - (south.location + north.location) / 2).length < 1e-3
    assert 4 < user.view.region_3d.view_distance < 40


def test_elements_that_cannot_be_selected_are_counted(bpy, user, bonsai, show):
    show(("fail", ["Anbau Süd", "Anbau Ost", "Anbau Nord", "Decke"], {}))
    bonsai.file.remove(bonsai.get_entity(bpy.data.objects["Decke"]))
    bpy.data.objects.remove(bpy.data.objects["Anbau Ost"])
    bpy.context.scene.collection.objects.unlink(bpy.data.objects["Anbau Nord"])
    user.click("S0")
    assert user.selected() == {"Anbau Süd"}
    assert "cannot be selected: 3 of 4" in user.panel()
    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.ifccheck.select()
    assert "Switch to Object Mode" in user.panel()


def test_each_element_takes_the_colour_of_its_worst_finding(bpy, user, show):
    show(
        ("pass", ["Anbau Süd", "Anbau Ost", "Anbau Nord", "Giebel Ost", "Giebel West"], {}),
        ("fail", ["Anbau Süd"], {}),
        ("incomplete", ["Anbau Süd", "Anbau Ost"], {}),
        ("out_of_scope", ["Anbau Nord"], {}),
        ("pass", ["Giebel Ost"], {"assumed": True}),
    )
    bpy.data.objects["Decke"].color = (0, 1, 0, 1)
    bpy.ops.ifccheck.colour()
    names = ["Anbau Süd", "Anbau Ost", "Anbau Nord", "Giebel Ost", "Giebel West", "Decke"]
    assert [shade(bpy, name) for name in names] == ["red", "amber", "blue", "light green", "green", "grey"]
    assert (user.view.shading.type, user.view.shading.color_type) == ("SOLID", "OBJECT")


def test_a_whole_is_shown_by_its_parts_unless_they_were_told_apart(bpy, user, show):
    show(("fail", ["Dach"], {}))
    user.click("S0")
    assert user.selected() == {"Dach", "Dach Süd", "Dach Nord"}
    show(("pass", ["Dach", "Dach Süd"], {}))
    bpy.ops.ifccheck.colour()
    assert [shade(bpy, "Dach Süd"), shade(bpy, "Dach Nord")] == ["green", "grey"]


def test_colours_come_back_after_colouring_twice_renaming_and_reopening(bpy, user, show):
    show(("fail", ["Anbau Süd"], {}))
    bpy.data.objects["Anbau Süd"].color = (0.25, 0.5, 0.75, 0.5)
    user.view.shading.color_type, user.view.shading.type = "RANDOM", "WIREFRAME"
    bpy.ops.ifccheck.colour()
    bpy.ops.ifccheck.colour()
    bpy.data.objects["Anbau Süd"].name = "Renamed"
    bpy.ops.wm.save_as_mainfile(filepath=str(user.folder / "saved.blend"))
    bpy.ops.wm.open_mainfile(filepath=str(user.folder / "saved.blend"))
    assert "Restore colours" in user.panel()
    bpy.ops.ifccheck.restore()
    assert tuple(bpy.data.objects["Renamed"].color) == (0.25, 0.5, 0.75, 0.5)
    assert list(bpy.data.objects["Renamed"].keys()) == ["id"]
    assert user.view.shading.type == "WIREFRAME"
    user.view.shading.type = "SOLID"
    assert user.view.shading.color_type == "RANDOM"
    assert "Restore colours" not in user.panel()


def test_a_check_that_fails_leaves_no_old_pass(bpy, user, show):
    show(("pass", ["Anbau Süd"], {}))
    bpy.ops.ifccheck.colour()
    user.use_script("sys.exit(2)")
    user.check()
    assert tuple(bpy.data.objects["Anbau Süd"].color) == (1, 1, 1, 1)
    assert user.rows() == {}


def test_results_are_not_shown_on_another_model(bpy, user, bonsai, model, show):
    show(("pass", ["Anbau Süd"], {}))
    bonsai.open(model)
    assert "belong to another model" in user.panel()
    assert "Pass" not in user.panel()
    assert not bpy.ops.ifccheck.colour.poll()


def test_results_stay_after_save_as(bpy, user, bonsai, model, show):
    show(("fail", ["Anbau Süd"], {}))
    bonsai.save_as(model.with_name("Variante.ifc"))
    assert "another model" not in user.panel()
    user.click("")
    assert user.selected() == {"Anbau Süd"}


def test_no_verdict_is_not_a_pass(user, show):
    show(skipped=["Decke"])
    assert "Nothing was checked" in user.panel()
    show(("incomplete", ["Decke"], {}))
    assert "No check reached a verdict" in user.panel()


def test_edits_that_bonsai_has_not_written_yet_are_named(user, bonsai, show):
    bonsai.moved, bonsai.edited = {"Decke", "Anbau Süd"}, {"Decke", "Anbau Ost"}
    show(("pass", ["Anbau Süd"], {}))
    assert "moved or edited in Blender only: 3" in user.panel()


def test_colours_come_back_after_undoing_a_restore(bpy, user, show):
    show(("fail", ["Anbau Süd"], {}))
    for action in (bpy.ops.ifccheck.colour, bpy.ops.ifccheck.restore):
        action()
        bpy.ops.ed.undo_push()
    bpy.ops.ed.undo()
    assert shade(bpy, "Anbau Süd") == "red"
    bpy.ops.ifccheck.restore()
    assert tuple(bpy.data.objects["Anbau Süd"].color) == (1, 1, 1, 1)
