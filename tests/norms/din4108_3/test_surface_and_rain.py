import pytest

from ifccheck.norms.din4108_3.rain import group_of

from .buildups import B2, B4, CLADDING, CONCRETE, MASONRY, PLASTER, RENDER, finding, foam, ply, wool

approx = pytest.approx


@pytest.mark.parametrize(("resistance", "status"), [(0.55, "pass"), (0.54, "fail")])
def test_mould_needs_the_resistance_of_equation_a2(resistance, status):
    """0.25 / (1 - 0.70) - 0.29 = 0.543"""
    found = finding(ply("leaf", resistance, 1.0, 10), check="surface")
    assert (found.status, found.values["R_min"].value) == (status, approx(0.543, abs=0.001))


def test_surface_of_example_b2():
    found = finding(*B2, check="surface")
    assert (found.values["theta_si"].value, found.values["phi_si"].value) == (
        approx(18.6, abs=0.05),
        approx(1168 / 2147, abs=0.001),
    )


def test_a_wet_surface_is_saturated_and_no_more():
    """R = 0.01 m²K/W leaves the surface at -0.8 °C, far below the room's dew point of 9.3 °C."""
    assert finding(ply("leaf", 0.01, 1.0, 10), check="surface").values["phi_si"].value == 1


def test_the_corrosion_example_of_a11():
    found = finding(*B2, check="surface", site={"critical_humidity": 0.6})
    assert found.values["f_Rsi_min"].value == approx(0.88, abs=0.005)


def test_a_room_above_the_critical_humidity_fails_any_wall():
    assert finding(*B2, check="surface", site={"indoor_humidity": 0.85}).status == "fail"


def test_a_pool_needs_its_humidity():
    assert [m.name for m in finding(*B2, check="surface", use="HUMID").missing_inputs] == ["Site.IndoorHumidity"]


def test_an_unknown_layer_matters_only_where_it_decides():
    unknown = ply("Default", 0.2)
    assert [finding(*plies, check="surface").status for plies in ((unknown,), (unknown, wool(0.1)))] == [
        "incomplete",
        "pass",
    ]


def test_a_stated_u_value_is_questioned_and_never_used():
    found = finding(CONCRETE, check="surface", stated=(0.2,))
    assert found.status == "fail"
    assert any("states U = 0.2" in note for note in found.notes)


@pytest.mark.parametrize(("limit", "status"), [(0.24, "pass"), (0.22, "fail")])
def test_u_value_against_the_projects_limit(limit, status):
    """1 / (4.162 + 0.17) = 0.231, with the layers of B.4."""
    found = finding(*B4, check="u-value", maximum_u_value=limit, site={"surface_resistances": 0.17})
    assert (found.status, found.values["U"].value) == (status, approx(0.231, abs=0.001))
    assert finding(*B4, check="u-value") is None


def test_rain_groups_of_6_2():
    cases = {(0.59, "NORMAL"): 1, (0.6, "NORMAL"): 2, (0.8, "NORMAL"): 2, (0.81, "NORMAL"): 3, (0.5, "EXPOSED"): 2}
    cases |= {(0.7, "EXPOSED"): 3, (1.0, "SHELTERED"): 2, (1.0, "VERY_SHELTERED"): 1, (0.5, "WINDY_REGION"): 3}
    assert {case: group_of(*case) for case in cases} == cases


def render(absorption, mu=20):
    return ply("render", 0.02, 1.0, mu, "RENDER", water_absorption=absorption / 60)


def facing(thickness):
    return ply("facing", thickness, 0.8, 50, "MASONRY", "FACING")


TILE = ply("tile", 0.01, 1.3, 200, "TILE")


@pytest.mark.parametrize(
    ("plies", "details", "statuses"),
    [
        ((MASONRY, render(0.5)), {}, "pass pass pass pass"),
        ((MASONRY, render(0.6)), {}, "pass fail fail incomplete"),
        ((MASONRY, render(0.3, 50)), {}, "pass fail fail incomplete"),
        ((MASONRY, render(0.05, 110)), {}, "pass fail fail incomplete"),
        ((MASONRY, RENDER), {}, "pass incomplete incomplete incomplete"),
        ((PLASTER, facing(0.31)), {}, "pass out_of_scope out_of_scope incomplete"),
        ((PLASTER, facing(0.375)), {}, "pass pass out_of_scope incomplete"),
        ((PLASTER, MASONRY, wool(0.1), facing(0.115)), {}, "pass pass pass pass"),
        ((MASONRY, TILE), {}, "pass pass incomplete incomplete"),
        ((MASONRY, TILE), {"repellent_mortar": False}, "pass pass fail incomplete"),
        ((wool(0.1), CONCRETE), {}, "pass pass pass pass"),
        (B2, {}, "pass pass pass pass"),
        ((MASONRY, foam(0.1), RENDER), {}, "pass pass pass pass"),
        ((wool(0.1), CLADDING), {"timber_annex_a": True}, "pass pass pass pass"),
        ((MASONRY, foam(0.1)), {}, "out_of_scope out_of_scope out_of_scope out_of_scope"),
    ],
)
def test_tables_4_and_5_for_each_group_and_for_none(plies, details, statuses):
    sites = [{"rain_group": 1}, {"rain_group": 2}, {"rain_group": 3}, {}]
    assert " ".join(finding(*plies, check="driving-rain", site=site, **details).status for site in sites) == statuses


def test_rain_concerns_only_exposed_walls():
    for options in ({"part": "roof"}, {"beyond": "GROUND"}, {"sheltered": True}):
        assert finding(CONCRETE, check="driving-rain", **options) is None


@pytest.mark.parametrize(
    ("details", "site", "status"),
    [
        ({"horizontal_joints": "OPEN_SILL", "sill_height": 0.08}, {"rain_group": 2}, "pass"),
        ({"horizontal_joints": "OPEN_SILL", "sill_height": 0.08}, {"rain_group": 3}, "fail"),
        ({"horizontal_joints": "OPEN_SILL", "sill_height": 0.08}, {}, "incomplete"),
        ({"horizontal_joints": "OPEN_SILL", "sill_height": 0.05}, {}, "fail"),
        ({"horizontal_joints": "SEALED", "sill_height": 0.05}, {}, "pass"),
        ({"horizontal_joints": "SEALED"}, {}, "incomplete"),
        ({"vertical_joints": "SEALED"}, {"mining_subsidence": True}, "fail"),
        ({"vertical_joints": "OPEN"}, {}, "fail"),
    ],
)
def test_table_6(details, site, status):
    assert finding(CONCRETE, check="joints", site=site, **details).status == status


def test_a_plastered_stone_wall_is_no_mortared_tiling():
    stone = ply("stone", 0.4, 2.3, 30, "STONE")
    assert finding(PLASTER, stone, check="driving-rain", site={"rain_group": 2}).status == "out_of_scope"


def test_insulating_render_on_one_leaf_is_row_6():
    found = finding(MASONRY, ply("render", 0.06, 0.07, 10, "RENDER", "INSULATING_RENDER"), check="driving-rain")
    assert (found.status, "row 6" in found.message, found.assumed) == ("pass", True, True)


def test_table_4_asks_for_the_coat_whose_sd_is_open():
    """0.3 · (0.4 + 0.2) = 0.18 and 0.3 · (0.7 + 0.2) = 0.27 lie on either side of 0.2."""
    base = ply("base", 0.02, 1.0, (20, 35), "RENDER")
    found = finding(MASONRY, base, render(0.3, 10), check="driving-rain", site={"rain_group": 2})
    assert [(m.owner, m.name) for m in found.missing_inputs] == [("base", "DIN4108_Material.Sd")]


@pytest.mark.parametrize(
    ("site", "status"), [({"wind_exposure": "WINDY_REGION"}, "fail"), ({"wind_exposure": "VERY_SHELTERED"}, "pass")]
)
def test_the_exposure_alone_can_settle_the_group(site, status):
    assert finding(MASONRY, render(0.6), check="driving-rain", site=site).status == status


def test_a_ventilated_cladding_may_have_open_joints():
    """Table 5, footnote a."""
    assert finding(*B2, check="joints", vertical_joints="OPEN").status == "pass"
