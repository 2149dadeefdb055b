"""From a model and its mapping to the cases that the checks judge.

Each file of `mappings/default` that declares kinds has a module here of the same name, with a function
`extract(context)` that yields `Case`s and `PassedOver`s. It is imported only if one of its kinds picks an element.
Only `status` is different: it says which elements no extractor gets.
"""

import importlib
from collections.abc import Iterator

from ifccheck.core.checks import Case, PassedOver
from ifccheck.extract.context import Context


def extract_all(context: Context) -> list[Case | PassedOver]:
    extracted = [*_extracted(context), *context.not_built()]
    for case in extracted:
        # Malformed data shows only when it is read, which may be after an extractor has asked for defects.
        if isinstance(case, Case) and not case.defect:
            case.defect = context.defect(*filter(None, map(context.model.by_guid, case.elements)))
    return extracted


def _extracted(context: Context) -> Iterator[Case | PassedOver]:
    kinds = context.kinds
    for name in dict.fromkeys(kind.extractor for kind in kinds.values()):
        if any(context.pick(kind) for kind in kinds if kinds[kind].extractor == name):
            yield from importlib.import_module(f"{__name__}.{name}").extract(context)
