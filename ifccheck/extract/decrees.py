"""Prestressed members and welded parts, for the decrees on DIN 4227 and DIN 18800-7."""

from collections.abc import Iterator

from ifccheck.core.checks import Case
from ifccheck.extract.context import Context
from ifccheck.extract.stated_cases import stated_cases
from ifccheck.norms.din4227.inputs import Member
from ifccheck.norms.din18800_7.inputs import Welding


def extract(context: Context) -> Iterator[Case]:
    yield from stated_cases(context, "prestressed_member", Member)
    yield from stated_cases(context, "welded_part", Welding)
