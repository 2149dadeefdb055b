"""What the server holds for all its tabs: the open project, the model that is being read, and the language."""

import getpass
import hashlib
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ifccheck.core.errors import InputError
from ifccheck.core.files import stamp_of
from ifccheck.core.messages import Text
from ifccheck.review.uploads import Uploads
from ifccheck.review.worker import Worker
from ifccheck.review.workspace import Workspace, name_of

SAMPLE = Path(__file__).parent / "sample" / "Musterhaus.ifc"
Stamp = tuple[int, int] | None
# A program that is still writing its export changes it more often than this.
_SETTLED = 1.0  # s
_STEPS = (*(f"terminal.step_{step}" for step in ("reading", "surveying", "judging")), "review.step_drawing")


@dataclass
class _Reading:
    """A model on its way in. The one that is open stays so until this has succeeded."""

    name: str
    worker: Worker
    step: Text = field(default_factory=lambda: Text(_STEPS[0]))
    started: float = field(default_factory=time.monotonic)
    is_cancelled: bool = False


@dataclass
class _Project:
    """`stamps` are those of the models when they were read. `watched` holds the other files that verdicts rest on."""

    workspace: Workspace
    worker: Worker
    stamps: list[Stamp]
    watched: list[Path]
    number: int
    # The models' stamps when we last looked, and since when they have been so.
    seen: tuple[list[Stamp], float] = ([], 0.0)


class Session:
    """Its methods are for any thread. Work on the model takes turns; `status` and `cancel` never wait for it."""

    def __init__(
        self,
        language: str | None = None,
        materials: Path | None = None,
        library: Path | None = None,
        bcf_version: str | None = None,
    ) -> None:
        self.uploads = Uploads()
        self.saved: list[Path] = []
        self.ended = threading.Event()
        self._language = language
        self._settings = {"materials": materials, "library": library, "bcf_version": bcf_version}
        self._project: _Project | None = None
        self._reading: _Reading | None = None
        self._named: Workspace | None = None
        self.problem: Text | None = None
        self._changes = 0
        self._turn, self._starting = threading.RLock(), threading.Lock()
        self._waiting: set[object] = set()

    @property
    def language(self) -> str:
        return self._language or "en"

    @language.setter
    def language(self, language: str) -> None:
        self._language = language

    def suggest_language(self, language: str) -> None:
        self._language = self._language or language

    def status(self) -> dict[str, Any]:
        """What every tab asks for each second. It fetches the view anew when `revision` has changed."""
        reading, project = self._reading, self._project
        death = project and project.worker.death
        problem = self.problem or death
        status: dict[str, Any] = {
            "language": self.language,
            "user": _user(),
            "problem": problem and problem.render(self.language),
            "can_retry": bool(project or self._named),
            "steps": [Text(key).render(self.language) for key in _STEPS],
            "reading": reading
            and {
                "name": reading.name,
                "step": _STEPS.index(reading.step.key),
                "seconds": int(time.monotonic() - reading.started),
            },
            "project": None,
        }
        if project and not death:
            state = project.number, self._changes, self.language, list(map(stamp_of, project.watched))
            status["project"] = {
                "number": project.number,
                "revision": _digest(state),
                "new_exports": _new_exports(project),
                "exports_id": _digest(project.seen[0]),
            }
        return status

    def open(self, workspace: Workspace) -> None:
        self._named = workspace
        self._start(workspace.models, workspace, lambda guid: workspace)

    def open_sample(self) -> None:
        self.open_dropped([SAMPLE], as_export=False)

    def open_dropped(self, files: list[Path], *, as_export: bool) -> None:
        """Opens files as a project of their own, or as the next export of the open one."""
        if as_export and (project := self._project):
            workspace = project.workspace
            models = workspace.with_exports(files)
            self._start(models, workspace, lambda guid: workspace.keeping(models))
        elif len({file.name.casefold() for file in files}) < len(files):
            raise InputError(Text("review.same_names"))
        else:
            self._start(files, None, lambda guid: Workspace.for_dropped(files, guid))

    def check_again(self) -> None:
        if workspace := self._project.workspace if self._project else self._named:
            self.open(workspace)

    def cancel(self) -> None:
        if reading := self._reading:
            reading.is_cancelled = True
            reading.worker.stop()

    def dismiss(self) -> None:
        self.problem = None

    def look(self, method: str, arguments: dict[str, Any]) -> Any:
        with self._next_turn():
            project = self._meant(arguments.pop("project", None))
            result = project.worker.call(method, self.language, arguments)
            if method == "view":
                project.watched = project.worker.call("watched", self.language, {})
            return result

    def questions(self, number: object = None) -> dict[str, Any]:
        """They can take many seconds, so they give way to all other work and then carry on."""
        while True:
            with self._turn:
                worker = self._meant(number).worker
                worker.resume()  # Before looking for who waits, so that nobody's interruption is lost.
                found: dict[str, Any] | None = None if self._waiting else worker.call("questions", self.language, {})
            if found:
                return found
            time.sleep(0.05)

    def change(self, method: str, arguments: dict[str, Any]) -> Any:
        with self._next_turn():
            result = self.look(method, arguments)
            self._changes += 1
            return result

    def save(self, arguments: dict[str, Any]) -> list[dict[str, Any]]:
        """Writes outputs into the results folder, and returns the numbers under which they can be downloaded."""
        with self._next_turn():
            files = self.change("save", arguments)
            self.saved += [file for file in files if file not in self.saved]
            return [{"name": file.name, "number": self.saved.index(file)} for file in files]

    def quit(self) -> None:
        with self._next_turn():  # What another tab is saving gets done.
            self.ended.set()

    def close(self) -> None:
        for holder in (self._reading, self._project):
            if holder:
                holder.worker.close()
        self.uploads.close()

    @contextmanager
    def _next_turn(self) -> Iterator[None]:
        """Takes a turn without waiting for the questions."""
        self._waiting.add(ticket := object())
        if project := self._project:
            project.worker.interrupt()
        with self._turn:
            self._waiting.remove(ticket)
            yield

    def _meant(self, number: object) -> _Project:
        """The open project. A tab that still shows the model before this one must not act on it."""
        if self._project is None:
            raise InputError(Text("review.nothing_open"))
        if number not in (None, self._project.number):
            raise InputError(Text("review.other_model"))
        return self._project

    def _start(self, models: Sequence[Path], known: Workspace | None, settle: Callable[[str], Workspace]) -> None:
        """Reads models in the background. `settle` gives their workspace, once their IFC project is known."""
        with self._starting:
            if self._reading:
                raise InputError(Text("review.still_reading"))
            name = models[0].name if len(models) == 1 else known.name if known else name_of(models)
            self.problem, self._reading = None, _Reading(name, Worker(name))
        threading.Thread(target=self._read, args=(self._reading, models, known, settle), daemon=True).start()

    def _read(
        self, reading: _Reading, models: Sequence[Path], known: Workspace | None, settle: Callable[[str], Workspace]
    ) -> None:
        def call(method: str, **arguments: Any) -> Any:
            return reading.worker.call(method, self.language, arguments, lambda step: setattr(reading, "step", step))

        spare: Worker | None = reading.worker
        try:
            stamps = {model: stamp_of(model) for model in models}
            together = known.together if known else len(models) > 1
            name = known.name if known else name_of(models)
            shown = [model if known and model in known.models else Path(model.name) for model in models]
            workspace = settle(call("read", models=list(models), shown=shown, name=name, together=together))
            call("check", workspace=workspace, **self._settings)
            with self._next_turn():
                earlier = self._project
                if earlier and replace(earlier.workspace, models=workspace.models) == workspace:
                    with suppress(InputError):  # Its topics are what the new export is held against.
                        earlier.worker.call("close_round", self.language, {})
                read = [stamps.get(model) or stamp_of(model) for model in workspace.models]
                number = earlier.number + 1 if earlier else 1
                self._project = _Project(workspace, reading.worker, read, call("watched"), number)
                spare = earlier.worker if earlier else None
        except InputError as error:
            self.problem = None if reading.is_cancelled else error.text
        except Exception as error:
            self.problem = Text("batch.fault", file=reading.name, cause=f"{type(error).__name__}: {error}")
        finally:
            self.uploads.discard(list(models))
            self._reading = None
            if spare:
                spare.close()


def _new_exports(project: _Project) -> list[str]:
    """The names of the models that have changed on disk, once they have stopped changing."""
    models = project.workspace.models
    stamps = list(map(stamp_of, models))
    if stamps != project.seen[0]:
        project.seen = stamps, time.monotonic()
    if time.monotonic() - project.seen[1] < _SETTLED:
        return []
    return [
        model.name for model, now, then in zip(models, stamps, project.stamps, strict=True) if now not in (then, None)
    ]


def _digest(state: object) -> str:
    return hashlib.sha256(ascii(state).encode()).hexdigest()[:16]


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""
