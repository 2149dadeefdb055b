"""The work of `ifccheck init`: check the models, and write down what they leave open."""

import os
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import fields
from itertools import count
from pathlib import Path

from ifccheck.batch.buildings import group
from ifccheck.batch.discovery import Found, find_models
from ifccheck.core.errors import InputError
from ifccheck.core.files import PROJECT_FILE, whole_file
from ifccheck.core.messages import Text
from ifccheck.core.results import Results, Status, Subject
from ifccheck.extract.context import Context
from ifccheck.ifc.model import Model
from ifccheck.mapping.material_sheet import read_materials
from ifccheck.mapping.names import loose
from ifccheck.mapping.project import Project
from ifccheck.mapping.selection import Selector
from ifccheck.mapping.tables import Table
from ifccheck.norms import declared_inputs
from ifccheck.outputs.material_sheet import material_uses, write_sheet
from ifccheck.outputs.project_template import Question, project_text
from ifccheck.pipeline import check
from ifccheck.pipeline.reading import read

_LAYERED_KINDS = ("wall", "slab", "covering")
_MODEL_SUFFIXES = (".ifc", ".ifczip")


class Setup:
    def __init__(
        self, inputs: Sequence[Path], folder: Path | None, together: str | None, as_csv: bool, language: str | None
    ) -> None:
        self.models = [model for path in inputs for model in _models(path)]
        self.folder = folder or self.models[0].parent
        self.project_file = self.folder / PROJECT_FILE
        self._found = Found(dict.fromkeys(self.models, 0))
        self._together = together
        self._buildings = group(self._found, self.folder, together, self.project_file)
        settings = Table.load(self.project_file) if self.project_file.is_file() else None
        self._named_sheet = settings.file_named("materials") if settings else None
        usual = [self.folder / f"materials.{suffix}" for suffix in (("csv",) if as_csv else ("xlsx", "csv"))]
        self.material_sheet = self._named_sheet or next(filter(Path.exists, usual), usual[0])
        self._stated_language = language
        self.language = language or ("de" if settings and settings.get("language", str) == "de" else "en")
        self.results: list[Results] = []
        self._materials: list[tuple[str, str]] = []
        self._questions: list[Question] = []

    def survey(self) -> list[Text]:
        """Checks the models, and returns why some could not be read."""
        problems = list(self._found.problems.values())
        with tempfile.TemporaryDirectory() as scratch:
            material_sheet = self.material_sheet
            if not material_sheet.exists():  # The project file may name it all the same.
                write_sheet(material_sheet := Path(scratch, "none.csv"), [], self.language)
            file = self.project_file if self.project_file.is_file() else None
            self._project = Project.load(file, declared_inputs, material_sheet)
            for path in self._found.models:
                try:
                    self._survey(path, file, material_sheet)
                except InputError as error:
                    problems.append(error.text)
        return problems

    def _survey(self, path: Path, project: Path | None, material_sheet: Path) -> None:
        building = self._buildings.get(path)
        files = list(building.files) if building else [path]
        report = check(files if building else path, project=project, materials=material_sheet, lang=self.language)
        # Without the report's open model, of which a folder of models would keep too many.
        results = Results(**{field.name: getattr(report, field.name) for field in fields(Results)})
        del report
        opened, _ = read(files, None, path.stem, together=building is not None)
        context = Context(opened, self._project)
        for element in (element for kind in _LAYERED_KINDS for element in context.pick(kind)):
            self._materials += [(material.name, element.guid) for material in context.model.materials_of(element)]
        self._questions += [
            question for question in _questions(results, context.model) if question not in self._questions
        ]
        self.results.append(results)

    def write(self) -> Iterator[Text]:
        """Yields what the user should know of it."""
        yield from self._write_sheet()
        if self.project_file.exists():
            yield Text("template.kept", file=self.project_file)
            if not self._named_sheet:
                yield Text("template.name_the_sheet", name=self.material_sheet.name)
            if self._together:
                yield Text("template.list_the_files", name=self._together)
        else:
            stated = self._stated_language is not None
            lists = {entry.stem: list(map(self._listed, b.files)) for entry, b in self._buildings.items()}
            text = project_text(
                self.material_sheet.name, self._questions, self.language, state_language=stated, buildings=lists
            )
            with whole_file(self.project_file) as stream:
                stream.write(text.encode(errors="replace"))
            yield Text("template.written", file=self.project_file, count=len(self._questions))
        is_beside = all(model.parent.resolve() == self.folder.resolve() for model in self.models)
        yield Text("template.next" if is_beside else "template.next_with_project", file=self.project_file)

    def _listed(self, file: Path) -> str:
        """A model's path as the project file names it."""
        try:
            return Path(os.path.relpath(file, self.folder)).as_posix()
        except ValueError:  # It is on another drive.
            return file.absolute().as_posix()

    def _write_sheet(self) -> Iterator[Text]:
        exists = self.material_sheet.exists()
        filled = read_materials(self.material_sheet, declared_inputs(), self._project.profile) if exists else {}
        uses = material_uses(self.results, self._materials, filled)
        new = [use for use in uses if loose(use.name) not in map(loose, filled)]
        if not exists:
            write_sheet(self.material_sheet, uses, self.language)
            deciding = sum(bool(use.deciding) for use in uses)
            yield Text("sheet.written", file=self.material_sheet, count=len(uses), deciding=deciding)
            return
        yield Text("template.kept", file=self.material_sheet)
        if new:
            copies = (self.material_sheet.with_stem(f"{self.material_sheet.stem}-{number}") for number in count(2))
            copy = next(path for path in copies if not path.exists())
            write_sheet(copy, uses, self.language)
            yield Text("sheet.extended", file=copy, count=len(new), old=self.material_sheet.name)


def _models(path: Path) -> list[Path]:
    if not path.is_dir():
        # Windows leaves wildcards to the program.
        return list(find_models([path], path.parent).models) or [path]
    found = sorted(file for file in path.iterdir() if file.suffix.lower() in _MODEL_SUFFIXES)
    if not (found := [file for file in found if not file.stem.endswith(".checked")]):
        raise InputError(Text("template.no_models", folder=path))
    return found


def _questions(results: Results, model: Model) -> Iterator[Question]:
    lacking: dict[str, dict[str, None]] = {}
    for finding in results.with_status(Status.INCOMPLETE):
        names = (missing.name for missing in finding.missing_inputs if missing.on == "element")
        lacking.setdefault(finding.subject, {}).update(dict.fromkeys(names))
    for subject in sorted(results.subjects, key=lambda subject: -len(subject.elements)):
        if lacking.get(subject.id):
            yield Question(subject.name, _selection(subject, model), list(lacking[subject.id]))


def _selection(subject: Subject, model: Model) -> dict[str, list[str]]:
    """By type where that picks just these elements, since it outlasts a new export."""
    of_type = {element.guid for element in Selector(type=(subject.name,)).pick(model)}
    return {"type": [subject.name]} if of_type == set(subject.elements) else {"guid": subject.elements}
