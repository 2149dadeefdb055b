"""All that the page can do with an open model. What it sends is checked against the methods' annotations."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any, Literal

from pydantic import ValidationError, validate_call

from ifccheck.core.errors import InputError
from ifccheck.core.files import stamp_of
from ifccheck.core.messages import LANGUAGES, Text, Wording
from ifccheck.core.structure import fingerprint
from ifccheck.mapping.answers import answer_text
from ifccheck.outputs import viewer
from ifccheck.pipeline.progress import following
from ifccheck.pipeline.reading import read
from ifccheck.review import project_file
from ifccheck.review.desk import corrections, listing, trying, views
from ifccheck.review.desk.checking import Checked, Checker, GaveWay
from ifccheck.review.desk.meeting import Meeting, View
from ifccheck.review.worker import GIVE_WAY
from ifccheck.review.workspace import Workspace, copy_file


class Desk:
    """Holds one export from `read` and `check` on. `say` tells the server of each step of these two."""

    def __init__(self, scratch: Path, say: Callable[[Text], None]) -> None:
        self._scratch, self._say = scratch, say
        self._language = "en"
        self._originals: dict[Path, Path] = {}
        self._scene = "", b""

    def call(self, method: str, language: str, arguments: dict[str, Any]) -> Any:
        self._language = language
        try:
            return getattr(self, method)(**arguments)
        except ValidationError as error:
            raise InputError(Text("review.bad_request")) from error
        except InputError as error:
            words = {code: error.text.render(code) for code in LANGUAGES}
            for copy, original in self._originals.items():
                words = {code: text.replace(str(copy), str(original)) for code, text in words.items()}
            raise InputError(Text("review.said", words=Wording(words))) from error

    def read(self, models: list[Path], shown: list[Path], name: str, together: bool) -> str:
        """Opens copies, so that a new export can replace a model meanwhile. Returns the IFC project's GlobalId."""
        copies = [self._scratch / str(n) / model.parent.name / model.name for n, model in enumerate(models)]
        self._originals = dict(zip(copies, shown, strict=True))
        for model, copy in zip(models, copies, strict=True):
            stamp = stamp_of(model)
            copy_file(model, copy)
            if stamp_of(model) != stamp:
                raise InputError(Text("ifc.changed", file=model))
        self._opened, _ = read(copies, None, name, together=together)
        return self._opened.model.info.project

    def check(
        self, workspace: Workspace, materials: Path | None, library: Path | None, bcf_version: str | None
    ) -> None:
        self._workspace = workspace
        self._checker = Checker(self._opened, workspace, materials, library)
        self._meeting = Meeting(workspace, bcf_version)
        with following(self._say):
            _ = self._checked
        self._say(Text("review.step_drawing"))
        self.scene()

    @property
    def _checked(self) -> Checked:
        return self._checker.current(self._language)

    def watched(self) -> list[Path]:
        return [*self._checker.watched, self._workspace.bcf]

    # Looking

    def scene(self) -> bytes:
        if self._scene[0] != (key := self._scene_key()):
            self._scene = key, viewer.scene(self._checked.results, self._opened)
        return self._scene[1]

    def _scene_key(self) -> str:
        """Of all that the scene holds, only the open patches move with a correction."""
        return fingerprint([(part.area, part.at) for part in self._checked.results.envelope.open_parts])

    def view(self) -> dict[str, Any]:
        checked, workspace = self._checked, self._workspace
        answers = project_file.answers_in(workspace.project)
        return views.overview(checked, workspace) | {
            "scene": self._scene_key(),
            "answers": [listing.entry(answer, checked) for answer in reversed(answers)],
            "correctable": corrections.correctable(checked),
            "meeting": self._meeting.view(checked),
        }

    def questions(self) -> dict[str, Any] | None:
        """None if they gave way to another call, and must be asked for again."""
        checked = self._checked
        with suppress(GaveWay), checked.memory.giving_way(self._scratch / GIVE_WAY):
            return views.questions(checked)
        return None

    @validate_call
    def subject(self, subject: str) -> str:
        return views.subject_page(self._checked, self._meeting.results(self._checked), subject)

    @validate_call
    def reading(self, element: str, subject: str | None = None) -> dict[str, Any]:
        return corrections.offer(self._checked, element, subject)

    # Answering

    @validate_call
    def answer(self, question: str, option: str | None = None, value: str | None = None) -> str:
        """Takes an option, by its text for the project file, or a value. Returns the answer's id."""
        checked = self._checked
        asked = next((each for each in checked.questions if each.id == question), None)
        chosen = next((each for each in asked.options if each.toml == option), None) if asked else None
        if asked is None or (option is not None and chosen is None):
            raise InputError(Text("review.question_gone"))
        if chosen is None and not (value or "").strip():
            raise InputError(Text("review.no_value"))
        try:
            block = answer_text(asked, chosen or (value or "").strip(), checked.options.project)
        except InputError as error:  # Beside its field, the property's name would only be noise.
            raise InputError(error.text.values.get("problem", error.text)) from error
        return self._add(block)

    @validate_call
    def correct(
        self, element: str, scope: corrections.Scope, key: str, value: bool | str, subject: str | None = None
    ) -> str:
        return self._add(corrections.correction(self._checked, element, subject, scope, key, value))

    def declare_shell(self) -> str:
        answer = project_file.declare_shell(self._workspace.project)
        self._checker.forget()
        return answer

    @validate_call
    def take_back(self, answer: str) -> None:
        project_file.take_back(self._workspace.project, answer)
        self._checker.forget()

    def _add(self, block: str) -> str:
        self._checked.options.project.extended(block)  # Refuses what would make the file unusable.
        answer = project_file.add(self._workspace.project, block)
        self._checker.forget()
        return answer

    # Trying

    @validate_call
    def draft(self, subject: str) -> dict[str, Any]:
        return trying.draft(self._checked, subject)

    @validate_call
    def trial(self, subject: str, layers: list[trying.TrialLayer]) -> dict[str, Any]:
        results = trying.tried(self._checked, subject, layers)
        return {"page": views.subject_page(self._checked, results, subject)} | trying.compared(self._checked, results)

    @validate_call
    def propose(self, subject: str, layers: list[trying.TrialLayer], issue: str, author: str) -> None:
        fix = trying.as_comment(trying.tried(self._checked, subject, layers))
        self._meeting.edit(self._checked, issue, author, lambda topic: topic.propose_fix(fix))

    # Meeting

    @validate_call
    def discuss(
        self,
        issue: str,
        author: str,
        action: Literal["comment", "accept", "reopen", "assign", "due"],
        text: str = "",
        day: date | None = None,
        view: View | None = None,
    ) -> None:
        self._meeting.discuss(self._checked, issue, author, action, text, day, view)

    def load_bcf(self, file: Path) -> dict[str, int]:
        self._originals[file] = Path(file.name)
        return self._meeting.load(self._checked, file)

    def close_round(self) -> None:
        self._meeting.write(self._checked, ["bcf"])

    @validate_call
    def save(self, formats: list[Literal["bcf", "html", "xlsx", "ifc"]]) -> list[Path]:
        return self._meeting.write(self._checked, formats)
