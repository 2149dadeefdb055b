import re
from pathlib import Path
from string import Formatter

import pytest

import ifccheck
from ifccheck.core.messages import LANGUAGES, TEXT_FOLDER, wordings

NAMESPACES = sorted(path.stem for path in TEXT_FOLDER.glob("*.toml"))


@pytest.mark.parametrize("namespace", NAMESPACES)
def test_both_languages_word_every_key_with_the_same_values(namespace):
    for key, wording in wordings(namespace).items():
        assert set(wording) == set(LANGUAGES), key
        english, german = ({name for _, name, _, _ in Formatter().parse(wording[x]) if name} for x in LANGUAGES)
        assert english == german, key


def test_every_key_in_the_source_has_a_wording():
    source = "".join(path.read_text(encoding="utf-8") for path in Path(ifccheck.__file__).parent.rglob("*.py"))
    keys = re.findall(r'Text\(\s*"(\w+)\.(\w+)"', source)
    assert len(keys) > 100
    assert [key for key in keys if key[1] not in wordings(key[0])] == []
