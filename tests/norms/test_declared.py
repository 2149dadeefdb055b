"""The inputs that all norms declare, looked up without importing them all."""

import subprocess
import sys

from ifccheck.norms import all_records, declared_inputs


def test_a_set_named_after_a_norm_is_declared_by_that_norm_alone():
    """Else a lookup would lack the inputs of a norm that happens not to be imported."""
    for record in all_records():
        for spec in record.specs():
            assert spec.name in declared_inputs()[spec.pset]
            if spec.pset.startswith(("DIN", "DVS")):
                assert record.__module__.split(".")[2].startswith(spec.pset.partition("_")[0].lower()), spec.key


def test_looking_up_a_norms_set_imports_no_other_norm():
    program = (
        "import sys; from ifccheck.norms import declared_inputs as declared;"
        "print(*declared()['DIN4240_Test'], 'ifccheck.norms.din18807' in sys.modules)"
    )
    found = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert found == [*declared_inputs()["DIN4240_Test"], "False"]
