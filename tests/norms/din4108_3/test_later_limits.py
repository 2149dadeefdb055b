"""Example B.3 is a roof with M_c = 0.032 and M_ev = 0.036 kg/m². At 1700 Pa, five eighths of that can dry."""

from dataclasses import replace

import pytest

from ifccheck.norms.loads.inputs import Location
from tests.support import judged

from .buildups import B2, B3, BOARD, CONCRETE, build_up, film, finding, foam, ply, wool

SEAL = film("seal", 600, "WATERPROOFING")
GRAVEL = ply("gravel", 0.05, 2.0, 3, "FILL")


def later(*plies, **options):
    return finding(*plies, check="later-limits", part="roof", **options)


def test_a_roof_that_dries_only_in_the_sun():
    assert [entry.name for entry in later(*B3).missing_inputs] == ["DIN4108_Element.DarkAndUnshaded"]
    assert later(*B3, dark_and_unshaded=True) is None
    shaded = later(*B3, dark_and_unshaded=False)
    assert (shaded.status, shaded.norm) == ("fail", "DIN 4108-3:2018-10")
    assert shaded.criteria[0].required == pytest.approx(0.036 * 5 / 8, rel=0.01)
    assert finding(*B3, part="roof", dark_and_unshaded=False).status == "pass"


def test_one_line_switches_it_off():
    assert later(*B3, dark_and_unshaded=False, site={"later_limits": False}) is None


def test_gravel_and_unventilated_timber_are_beyond_the_method():
    assert later(*B3, GRAVEL, dark_and_unshaded=True).status == "out_of_scope"
    timber = BOARD, film("barrier", 100), wool(0.2, "TIMBER_FRAME"), ply("deck", 0.024, 0.13, 40, "WOOD", density=450)
    assert later(*timber, film("seal", 160, "WATERPROOFING")).message_key == "later_limits.timber_roof"


def test_neither_an_exempt_roof_nor_a_failed_one_is_concerned():
    assert later(CONCRETE, film("barrier", 1500), foam(0.14), SEAL, GRAVEL) is None
    assert later(BOARD, wool(0.14), SEAL, GRAVEL) is None


@pytest.mark.parametrize(("altitude", "status"), [(700.0, None), (701.0, "out_of_scope")])
def test_a_site_above_700_m(altitude, status):
    found = judged("din4108-3/later-limits", replace(build_up(*B2), location=Location.given(altitude=altitude)))
    assert (found and found.status) == status
