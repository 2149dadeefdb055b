"""The review page of the saved model: its server runs for as long as Blender does."""

import re
import shutil
import tempfile
import webbrowser
from pathlib import Path

from .command import Process
from .texts import Problem, language

_ADDRESS = re.compile(r"^http://127\.0\.0\.1:\d+/\S+/$", re.MULTILINE)


class ReviewPage:
    def __init__(self) -> None:
        self._model: Path | None = None
        self._folder: Path | None = None
        self._process: Process | None = None

    def start(self, model: Path, program: Path) -> None:
        """Starts the server, unless it is running for this model already."""
        if self._process and self._model == model and self._process.exit_code() is None:
            return
        self.stop()
        self._model, self._folder = model, Path(tempfile.mkdtemp(prefix="ifccheck-"))
        arguments: list[str | Path] = [program, "review", model, "--no-browser"]
        arguments += ["--lang", "de"] if language() == "de" else []
        self._process = Process(arguments, self._folder / "output.log")

    def show(self) -> bool:
        """Opens the page in the browser. Returns False while the server has not yet said where it is."""
        if self._process is None:
            return True
        code, output = self._process.exit_code(), self._process.last_output()
        if code is not None:
            self.stop()
            raise Problem("failed", code=code, output=output)
        address = _ADDRESS.search(output)
        if address and not webbrowser.open(address[0]):
            raise Problem("no_browser", path=address[0])
        return address is not None

    def stop(self) -> None:
        if self._process:
            self._process.stop()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)
        self._folder = self._process = None


REVIEW = ReviewPage()
