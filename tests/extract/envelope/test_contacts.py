"""Contacts keep their values in narrow numbers. The expected values are those put in."""

import numpy as np
import pytest

from ifccheck.extract.envelope.layout.settings import Boundaries
from ifccheck.extract.envelope.layout.volumes import Contacts


@pytest.mark.parametrize("last", [127, 128, 32767, 32768])
def test_packed_contacts_keep_numbers_at_the_edge_of_a_type(last):
    contacts = Contacts(
        ends=np.array([[1, last], [last, 2]]),
        nodes=np.array([[0, last - 1], [1, last]]),
        enclosers=np.array([[-1, last], [-1, 3]]),
        axis=np.array([0, 2]),
        face=np.array([2, 0]),
        slants=np.array([[0.25, 9.0, 0.5], [1.0, 9.0, 0.0]]),
    )
    boundaries = Boundaries(contacts.packed(), np.arange(last + 1) == last)

    assert boundaries.own.tolist() == [last, last]
    assert boundaries.other.tolist() == [2, 1]
    assert boundaries.encloser.tolist() == [last, -1]
    assert boundaries.node.tolist() == [last - 1, 1]
    assert boundaries.is_level.tolist() == [False, True]
    assert boundaries.surface[last] == boundaries.surface.sum() == 0.75
