"""Ids and numbers as read in bulk, against Python's own `int` and `float`."""

import random

import numpy as np
import pytest

from ifccheck.step.index import indexed
from ifccheck.step.literals import number_lists


def test_ids_of_any_length_and_their_references():
    dice = random.Random(1)
    ids = list({dice.randrange(1, 10**digits) for digits in range(1, 16) for _ in range(9)})
    referred = [dice.sample(ids, dice.randint(0, 3)) for _ in ids]
    lines = (f"#{own} = IFCX('#1',({','.join(f'#{n}' for n in to)}));" for own, to in zip(ids, referred, strict=True))
    index, flaws = indexed("".join(lines).encode())
    assert (index.ids.tolist(), len(flaws.dangling_ids), len(flaws.repeated_ids)) == (ids, 0, 0)
    assert [index.ids[index.references(np.array([row]))[1]].tolist() for row in range(len(ids))] == referred


def test_a_class_is_matched_whole_in_any_case():
    index, _ = indexed(b"#1=IFCFACE();#2=IFCFACEBOUND();#3= IfcFace ();#4=IFCFACEOUTERBOUND();#5=IFCFACEOUTERBOUNDS();")
    assert index.ids[index.rows_of("IfcFace", "IfcFaceOuterBound")].tolist() == [1, 3, 4]


def test_numbers_in_any_spelling():
    dice = random.Random(2)
    spelled = ["0.", "-0.", "+1.5", "7", "1.E-14", "-2.5e3", "0.00000000000000000001234", "123456789012345678.5"]
    spelled += [f"{dice.uniform(-1, 1) * 10 ** dice.randint(-6, 9):.{dice.randint(1, 19)}f}" for _ in range(2000)]
    index, _ = indexed("".join(f"#{n}=IFCX((( {text} ,1),(2)));" for n, text in enumerate(spelled, 1)).encode())
    lists = number_lists(index, np.arange(len(spelled)))
    assert lists.values[::3].tolist() == pytest.approx(list(map(float, spelled)), rel=1e-15, abs=0)
    assert (lists.sizes[:4].tolist(), lists.which[:4].tolist()) == ([2, 1, 2, 1], [0, 0, 1, 1])


@pytest.mark.parametrize("junk", ["", " ", "$", "1 2", "1.2.3", "-", "#1", "'1'"])
def test_what_is_no_number_is_refused(junk):
    index, _ = indexed(f"#1=IFCX((1.,{junk},2.));".encode())
    with pytest.raises(ValueError, match="could not convert"):
        number_lists(index, np.arange(1))
