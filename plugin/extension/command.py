"""Finds, starts and stops the ifccheck command."""

import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from .texts import Problem

_LAST_LINES = 8
_CREATE_NO_WINDOW = 0x08000000


def find(setting: str) -> Path:
    """`setting` is the program, its folder or its virtual environment; if empty, the usual places are searched."""
    if setting:
        path = Path(setting).expanduser().absolute()
        if found := path if path.is_file() else _program_in([path, path / "bin", path / "Scripts"]):
            return found
        raise Problem("wrong_command", path=path)
    if on_path := shutil.which("ifccheck"):
        return Path(on_path).absolute()
    if found := _program_in(_usual_folders()):
        return found
    raise Problem("no_command")


def _program_in(folders: Sequence[Path]) -> Path | None:
    programs = (folder / name for folder in folders for name in ("ifccheck.exe", "ifccheck"))
    return next((program for program in programs if program.is_file()), None)


def _usual_folders() -> list[Path]:
    """Where pipx, uv and pip put commands. A Blender started from the desktop often lacks these in its PATH."""
    patterns = (
        ".local/bin",
        "AppData/Roaming/Python/Python3*/Scripts",
        "AppData/Local/Programs/Python/Python3*/Scripts",
        "Library/Python/3*/bin",
    )
    return [folder for pattern in patterns for folder in sorted(Path.home().glob(pattern), reverse=True)]


class Process:
    """A running command. It writes to a file, because a pipe that nobody reads fills up and blocks it."""

    def __init__(self, arguments: Sequence[str | Path], log: Path) -> None:
        """Its temporary files go into the folder of the `log`, so that none outlasts a `stop`."""
        self._log = log
        # Blender's Python settings must not reach the command's Python.
        environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")}
        try:
            with log.open("wb") as output:
                self._process = subprocess.Popen(
                    arguments,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=subprocess.STDOUT,
                    env=environment | {"PYTHONIOENCODING": "utf-8", "NO_COLOR": "1", "TMPDIR": str(log.parent)},
                    start_new_session=True,
                    creationflags=_CREATE_NO_WINDOW if sys.platform == "win32" else 0,
                )
        except OSError as error:
            raise Problem("not_started", path=arguments[0], reason=error.strerror) from error

    def exit_code(self) -> int | None:
        return self._process.poll()

    def last_output(self) -> str:
        return "\n".join(self._log.read_text(encoding="utf-8", errors="replace").strip().splitlines()[-_LAST_LINES:])

    def stop(self) -> None:
        """Ends the command and its workers."""
        if sys.platform == "win32":
            if self.exit_code() is None:  # After that, Windows may give its id to another process.
                taskkill = Path(os.environ.get("SYSTEMROOT", r"C:\Windows"), "System32", "taskkill.exe")
                with suppress(OSError):
                    arguments = [str(taskkill), "/PID", str(self._process.pid), "/T", "/F"]
                    subprocess.run(arguments, capture_output=True, creationflags=_CREATE_NO_WINDOW)
        else:
            with suppress(ProcessLookupError, PermissionError):  # The whole group has ended already.
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()
