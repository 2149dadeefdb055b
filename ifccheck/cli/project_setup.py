"""The work of `ifccheck init`: check the models, and write down what they leave open."""

import os
import tempfile
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import fields
from itertools import count
from pathlib import Path

from ifccheck.batch.buildings import group
from ifccheck.batch.discovery import Found, find_models
from ifccheck.core.errors import InputError
from ifccheck.core.files import PROJECT_FILE, read_text, whole_file
from ifccheck.core.messages import Text
from ifccheck.core.questions import Question
from ifccheck.core.results import Results
from ifccheck.extract.context import Context
from ifccheck.mapping.material_sheet import read_materials
from ifccheck.mapping.names import loose
from ifccheck.mapping.project import Project
from ifccheck.mapping.tables import Table
from ifccheck.norms import declared_inputs
from ifccheck.outputs.material_sheet import material_uses, write_sheet
from ifccheck.outputs.project_template import blocks_for, project_text
from ifccheck.pipeline import check
from ifccheck.pipeline.reading import read

_LAYERED_KINDS = ("wall", "slab", "covering")
_MODEL_SUFFIXES = (".ifc", ".ifczip")


class Setup:
    def __init__(
        self,
        inputs: Sequence[Path],
        folder: Path | None,
        together: str | None,
        as_csv: bool,
        language: str | None,
        library: Path | None = None,
    ) -> None:
        self.models = [model for path in inputs for model in _models(path)]
        self.folder = folder or self.models[0].parent
        self.project_file = self.folder / PROJECT_FILE
        self._found = Found(dict.fromkeys(self.models, 0))
        self._together, self._library = together, library
        self._buildings = group(self._found, self.folder, together, self.project_file)
        settings = Table.load(self.project_file) if self.project_file.is_file() else None
        self._names_library = bool(settings and settings.file_named("library"))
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
            self._project = Project.load(file, declared_inputs, material_sheet, self._library)
            for path in self._found.models:
                try:
                    self._survey(path, file, material_sheet)
                except InputError as error:
                    problems.append(error.text)
        return problems

    def _survey(self, path: Path, project: Path | None, material_sheet: Path) -> None:
        building = self._buildings.get(path)
        files = list(building.files) if building else [path]
        report = check(
            files if building else path,
            project=project,
            materials=material_sheet,
            lang=self.language,
            library=self._library,
        )
        # Without the report's open model, of which a folder of models would keep too many.
        results = Results(**{field.name: getattr(report, field.name) for field in fields(Results)})
        del report
        opened, _ = read(files, None, path.stem, together=building is not None)
        context = Context(opened, self._project)
        for element in (element for kind in _LAYERED_KINDS for element in context.pick(kind)):
            self._materials += [(material.name, element.guid) for material in context.model.materials_of(element)]
        for question in results.questions:
            if question.material is None:  # The material sheet asks the others.
                self._add(question)
        self.results.append(results)

    def _add(self, question: Question) -> None:
        """Two models may ask the same of the same type."""
        if not any((other.input, other.select) == (question.input, question.select) for other in self._questions):
            self._questions.append(question)

    def write(self) -> Iterator[Text]:
        """Yields what the user should know of it."""
        yield from self._write_sheet()
        if self.project_file.exists():
            yield Text("template.kept", file=self.project_file)
            if not self._named_sheet:
                yield Text("template.name_the_sheet", name=self.material_sheet.name)
            if self._together:
                yield Text("template.list_the_files", name=self._together)
            if self._library and not self._names_library:
                yield Text("template.name_the_library", name=self._listed(self._library))
            yield from self._write_new_questions()
        else:
            stated = self._stated_language is not None
            lists = {entry.stem: list(map(self._listed, b.files)) for entry, b in self._buildings.items()}
            text = project_text(
                self.material_sheet.name,
                self._questions,
                self.language,
                state_language=stated,
                buildings=lists,
                library=self._listed(self._library) if self._library else None,
            )
            with whole_file(self.project_file) as stream:
                stream.write(text.encode(errors="replace"))
            yield Text("template.written", file=self.project_file, count=len(self._questions))
        is_beside = all(model.parent.resolve() == self.folder.resolve() for model in self.models)
        yield Text("template.next" if is_beside else "template.next_with_project", file=self.project_file)

    def _write_new_questions(self) -> Iterator[Text]:
        """Into a copy of the project file, unless that is written in a way to which no block can be added."""
        old = read_text(self.project_file).replace("\r\n", "\n")
        blocks = blocks_for(self._questions, old, self.language)
        text = "".join([old.rstrip(), "\n", *blocks])
        try:
            tomllib.loads(text.replace("\xa0", " "))
        except tomllib.TOMLDecodeError:
            return
        if blocks:
            copy = _free_name(self.project_file)
            with whole_file(copy) as stream:
                stream.write(text.encode(errors="replace"))
            yield Text("template.extended", file=copy, count=len(blocks), old=PROJECT_FILE)

    def _listed(self, file: Path) -> str:
        """A path as the project file names it."""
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
            deciding = sum(bool(use.wanted) for use in uses)
            yield Text("sheet.written", file=self.material_sheet, count=len(uses), deciding=deciding)
            return
        yield Text("template.kept", file=self.material_sheet)
        if new:
            copy = _free_name(self.material_sheet)
            write_sheet(copy, uses, self.language)
            yield Text("sheet.extended", file=copy, count=len(new), old=self.material_sheet.name)


def _free_name(file: Path) -> Path:
    return next(path for number in count(2) if not (path := file.with_stem(f"{file.stem}-{number}")).exists())


def _models(path: Path) -> list[Path]:
    if not path.is_dir():
        # Windows leaves wildcards to the program.
        return list(find_models([path], path.parent).models) or [path]
    found = sorted(file for file in path.iterdir() if file.suffix.lower() in _MODEL_SUFFIXES)
    if not (found := [file for file in found if not file.stem.endswith(".checked")]):
        raise InputError(Text("template.no_models", folder=path))
    return found
