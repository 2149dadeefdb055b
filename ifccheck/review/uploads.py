"""Files that were dropped on the page, until they are read."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path

from ifccheck.core.errors import InputError
from ifccheck.core.messages import Text

_ENDINGS = (".ifc", ".ifczip", ".bcf", ".bcfzip")
# What makes a path of a name, and what Windows takes for a device.
_UNSAFE = re.compile(r'[\\/:*?"<>|\x00-\x1f]|^[. ]|^(con|prn|aux|nul|com\d|lpt\d) *\.', re.I)
_LONGEST_NAME = 200  # bytes


class Uploads:
    """Each lies under its own name in a temporary folder. The page knows it by a number."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._files: dict[int, Path] = {}
        self._numbers = count()

    @contextmanager
    def receiving(self, name: str) -> Iterator[tuple[int, Path]]:
        """Gives the number and the place of a new upload, which counts once the block has ended without an error."""
        if not name.lower().endswith(_ENDINGS):
            raise InputError(Text("review.wrong_ending", name=name))
        if _UNSAFE.search(name) or len(name.encode(errors="replace")) > _LONGEST_NAME:
            raise InputError(Text("review.bad_name", name=name))
        self._folder = self._folder or Path(tempfile.mkdtemp(prefix="ifccheck-dropped-"))
        number = next(self._numbers)
        file = self._folder / str(number) / name
        yield number, file
        self._files[number] = file

    def file(self, number: object) -> Path:
        if not isinstance(number, int) or number not in self._files:
            raise InputError(Text("review.bad_request"))
        return self._files[number]

    def discard(self, files: list[Path]) -> None:
        for number in [number for number, file in self._files.items() if file in files]:
            shutil.rmtree(self._files.pop(number).parent, ignore_errors=True)

    def close(self) -> None:
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)
