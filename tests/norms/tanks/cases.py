"""Judges the sample's tanks, with other values, without building a model."""

from ifccheck.core.checks import REGISTER
from ifccheck.norms.din4119.inputs import Nozzles, SteelTank
from ifccheck.norms.din4119.inputs import Tank as Upright
from ifccheck.norms.din4119.proof_inputs import Proofs as UprightProofs
from ifccheck.norms.din4119.roof_inputs import FixedRoof, FloatingRoof
from ifccheck.norms.din6625_2.inputs import BoxTank
from ifccheck.norms.din6625_2.inputs import Proofs as BoxProofs
from ifccheck.norms.din6625_2.inputs import Tank as Box
from ifccheck.norms.dvs2205_2.inputs import PlasticTank
from ifccheck.norms.dvs2205_2.inputs import Proofs as PlasticProofs
from ifccheck.norms.dvs2205_2.inputs import Tank as Plastic
from tests.support import judged

KP = 9.80665
_RECORDS = {
    SteelTank: (Upright, Nozzles, FixedRoof, FloatingRoof, UprightProofs),
    BoxTank: (Box, BoxProofs),
    PlasticTank: (Plastic, PlasticProofs),
}


def verdict(check, data):
    """Also holds the check to its declared inputs."""
    declared = REGISTER[check]
    records = [
        record.given(**{name: tuple(v) if isinstance(v, list) else v for name, v in data.get(record, {}).items()})
        for record in _RECORDS[declared.on]
    ]
    finding = judged(check, declared.on(*records[:-1], proofs=records[-1]), records)
    if finding:
        assert {*finding.inputs, *missing(finding, keys=True)} <= {spec.key for spec in declared.needs + declared.uses}
    return finding


def values(finding, *names):
    return [finding.values[name].value for name in names]


def missing(finding, keys=False):
    return [entry.name if keys else entry.name.split(".")[1] for entry in finding.missing_inputs]
