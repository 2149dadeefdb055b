"""What a viewer gets."""

import io

import numpy as np
import pytest
from lxml import etree
from PIL import Image

import ifccheck
from ifccheck.outputs.bcf.concerns import priority
from tests.outputs.bcf.support import DRY, WET, export, files_of, markups, only_topic, schema_errors
from tests.support import INSULATED_FLOOR, Hut, checked


@pytest.fixture(scope="module")
def written(house, tmp_path_factory):
    report, folder = ifccheck.check(house), tmp_path_factory.mktemp("bcf")
    return report, {v: report.write(folder / v, ["bcf"], bcf_version=v)[0] for v in ("2.1", "3.0")}


def failed_elements(report):
    return sorted(sorted(report.subject_of(finding).elements) for finding in report.with_status("fail"))


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_valid_against_the_schemas(written, shared, version):
    assert schema_errors(written[1][version], shared, version) == []


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_read_by_bcf_client(written, version):
    report, paths = written
    with pytest.importorskip("bcf.bcfxml").load(paths[version]) as bcf:
        views = [topic.viewpoints["viewpoint.bcfv"] for topic in bcf.topics.values()]
        assert bcf.version.version_id == version
        assert "DIN 4108-3" in bcf.extensions.topic_labels.topic_label
        assert sorted(sorted(view.get_selected_guids()) for view in views) == failed_elements(report)
        assert all(view.snapshot.startswith(b"\x89PNG") for view in views)


def test_read_by_bcf_api_xml(written):
    report, paths = written
    issues = pytest.importorskip("bcf_api_xml").to_json(str(paths["2.1"]))
    selections = [issue["viewpoints"][0]["components"]["selection"] for issue in issues]
    assert sorted(sorted(c["ifc_guid"] for c in selection) for selection in selections) == failed_elements(report)
    assert all("DIN 4108-3:2014-11" in issue["description"] for issue in issues)
    # Kilograms of condensate in two walls, and a U-value that is a tenth too high.
    assert sorted(issue["priority"] for issue in issues) == ["Critical", "Critical", "Normal"]


def test_snapshots_show_red_among_grey(written):
    snapshots = [data for name, data in files_of(written[1]["2.1"]).items() if name.endswith("/snapshot.png")]
    assert len(snapshots) == len(written[0].with_status("fail"))
    for data in snapshots:
        pixels = np.asarray(Image.open(io.BytesIO(data)).convert("RGB"), dtype=int)
        red = pixels[..., 0] - pixels[..., 1:].max(axis=-1) > 60
        assert max(pixels.shape) <= 1500 and 0.01 < red.mean() < 0.8


def test_guids_stay_from_run_to_run_and_when_a_thickness_changes(tmp_path):
    thicker = [WET[0], ("Mineralwolle", 0.14), WET[2]]
    guids = [set(markups(export(tmp_path, wall).write(tmp_path, ["bcf"])[0])) for wall in (WET, WET, thicker)]
    assert guids[0] == guids[1] == guids[2] != set()


def test_the_camera_is_in_metres_and_world_coordinates(tmp_path):
    hut = Hut(WET, floor=INSULATED_FLOOR, unit="mm", turn=90, shift=(1000, 2000, 50))
    (path,) = checked(hut.model, tmp_path).write(tmp_path, ["bcf"])
    (view,) = [etree.fromstring(data) for name, data in files_of(path).items() if name.endswith(".bcfv")]
    position, direction, up = (np.array([float(n.text) for n in node]) for node in view.find("PerspectiveCamera")[:3])
    # The room's middle (3, 2, 1.5), turned by 90° and shifted.
    to_hut = np.array([998, 2003, 51.5]) - position
    assert 4 < np.linalg.norm(to_hut) < 40
    assert to_hut @ direction / np.linalg.norm(to_hut) > 0.98
    assert direction @ up == pytest.approx(0, abs=1e-4) and up[2] > 0


def test_priority_follows_the_utilisation():
    assert [priority(u) for u in (1.01, 1.2, 1.99, 2, None)] == ["Normal", "High", "High", "Critical", "High"]


def test_the_models_text_stays_text(tmp_path):
    wall = [("Gipskartonplatte <b>&\x01", 0.0125), *WET[1:]]
    (path,) = export(tmp_path, wall, lang="de").write(tmp_path, ["bcf"])
    assert "Gipskartonplatte <b>&\ufffd 12,5 mm" in only_topic(path).findtext("Topic/Description")


def test_a_model_without_failures_gives_an_archive_without_topics(tmp_path):
    (path,) = export(tmp_path, DRY).write(tmp_path, ["bcf"])
    assert markups(path) == {} and "bcf.version" in files_of(path)


def test_the_field_of_view_is_horizontal_in_2_1_and_only_that_has_colours(written, house, tmp_path):
    report, paths = written
    # The pictures are 45° high at 4:3, so 2 atan(4/3 tan 22.5°) = 57.82° wide.
    for version, other, angle in (("2.1", "3.0", 57.82), ("3.0", "2.1", 45)):
        again = ifccheck.check(house, previous=paths[other], only="din4108-3")
        again._job.scenes.pictures = report._job.scenes.pictures
        for path in (paths[version], *again.write(tmp_path / version, ["bcf"], bcf_version=version)):
            views = [etree.fromstring(data) for name, data in files_of(path).items() if name.endswith(".bcfv")]
            angles = [float(view.findtext(".//FieldOfView")) for view in views]
            assert angles == pytest.approx([angle] * len(report.causes), abs=0.01)
            assert {view.find(".//Coloring") is None for view in views} == {version == "3.0"}
