"""A package per norm. Importing one registers its checks and declares its inputs."""

import importlib
import pkgutil
from functools import cache

from ifccheck.core.checks import REGISTER, Check
from ifccheck.core.inputs import Inputs, InputSpec


@cache
def all_checks() -> list[Check]:
    for module in pkgutil.iter_modules(__path__):
        importlib.import_module(f"{__name__}.{module.name}")
    return sorted(REGISTER.values(), key=lambda check: check.norm.id)


def all_records() -> list[type[Inputs]]:
    all_checks()
    records = Inputs.__subclasses__()
    for record in records:
        records += record.__subclasses__()
    ours = (record for record in records if record.__module__.startswith(__name__) and hasattr(record, "pset"))
    return sorted(set(ours), key=lambda record: (record.pset, record.__name__))


@cache
def declared_inputs() -> dict[str, dict[str, InputSpec]]:
    """Every input, by property set and property name."""
    declared: dict[str, dict[str, InputSpec]] = {}
    for record in all_records():
        for spec in record.specs():
            declared.setdefault(spec.pset, {})[spec.name] = spec
    return declared
