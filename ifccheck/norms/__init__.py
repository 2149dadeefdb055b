"""A package per norm. Importing one registers its checks and declares its inputs."""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from functools import cache

from ifccheck.core.checks import REGISTER, Check
from ifccheck.core.inputs import Inputs, InputSpec


@cache
def all_checks() -> list[Check]:
    _import_norms("")
    return sorted(REGISTER.values(), key=lambda check: check.norm.id)


def all_records() -> list[type[Inputs]]:
    all_checks()
    return _imported_records()


def declared_inputs() -> Mapping[str, Mapping[str, InputSpec]]:
    """Every input, by property set and property name."""
    return _Declared()


class _Declared(Mapping[str, Mapping[str, InputSpec]]):
    """Looking up a set that is named after a norm imports that norm alone, which most runs have done anyway."""

    def __getitem__(self, pset: str) -> Mapping[str, InputSpec]:
        return _declared_by(pset.partition("_")[0].lower() if pset.startswith(("DIN", "DVS")) else "")[pset]

    def __iter__(self) -> Iterator[str]:
        return iter(_declared_by(""))

    def __len__(self) -> int:
        return len(_declared_by(""))


@cache
def _declared_by(prefix: str) -> dict[str, dict[str, InputSpec]]:
    _import_norms(prefix)
    declared: dict[str, dict[str, InputSpec]] = {}
    for record in _imported_records():
        for spec in record.specs():
            declared.setdefault(spec.pset, {})[spec.name] = spec
    return declared


def _import_norms(prefix: str) -> None:
    for module in pkgutil.iter_modules(__path__):
        if module.name.startswith(prefix):
            importlib.import_module(f"{__name__}.{module.name}")


def _imported_records() -> list[type[Inputs]]:
    records = Inputs.__subclasses__()
    for record in records:
        records += record.__subclasses__()
    ours = (record for record in records if record.__module__.startswith(__name__) and hasattr(record, "pset"))
    return sorted(set(ours), key=lambda record: (record.pset, record.__name__))
