"""List inputs that go together item by item."""

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.calculation import Undecidable
from ifccheck.core.inputs import Inputs
from ifccheck.core.messages import Text


def columns(record: Inputs, *fields: str) -> list[NDArray[np.float64]]:
    """The lists, which must all be given and equally long."""
    record.need(*fields)
    lists = [np.array(getattr(record, name), dtype=float) for name in fields]
    if len({len(items) for items in lists}) > 1:
        raise Undecidable(Text("records.unequal_lists", names=", ".join(spec.name for spec in record.specs(*fields))))
    return lists
