import pytest

from ifccheck.core.errors import InputError
from ifccheck.core.files import read_text

TEXT = "Material;Wert\nDämmung „Weiß“;1\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_in_one_encoding_is_read(tmp_path, encoding):
    (tmp_path / "a.csv").write_bytes(TEXT.encode(encoding))
    assert read_text(tmp_path / "a.csv") == TEXT


@pytest.mark.parametrize(
    "data", [TEXT.encode() + b"Gr\xfcn", b"\xef\xbb\xbfa\r\nb\r\nGr\xfcn", TEXT.encode("cp1252") + b"Gr\x81n"]
)
def test_a_stray_byte_is_refused_with_its_line(tmp_path, data):
    (tmp_path / "a.csv").write_bytes(data)
    with pytest.raises(InputError, match='line 3: the character after "Gr"'):
        read_text(tmp_path / "a.csv")
