"""`ifccheck rules` and `ifccheck ids`: what is checked, and what that needs."""

import json
import textwrap
from itertools import groupby
from pathlib import Path

import click

from ifccheck.core.errors import InputError
from ifccheck.core.files import whole_file
from ifccheck.core.messages import LANGUAGES, Text


@click.command("rules")
@click.option("--json", "as_json", is_flag=True)
@click.option("--lang", type=click.Choice(LANGUAGES), default="en")
def rules_command(as_json: bool, lang: str) -> None:
    from ifccheck.norms import all_checks
    from ifccheck.outputs.reference import input_names, rules

    if as_json:
        click.echo(json.dumps(rules(lang), indent=1))
        return
    for norm, checks in groupby(all_checks(), lambda check: check.norm):
        click.secho(norm.citation, bold=True)
        for check in checks:
            click.echo(f"  {click.style(check.id, fg='cyan')}  {check.title.render(lang)} ({check.clause})")
            for pset, names in input_names(check, "{}*"):
                line = f"{pset}: {', '.join(names)}"
                click.echo(textwrap.fill(line, 100, initial_indent=" " * 6, subsequent_indent=" " * 10))
        click.echo()
    click.echo(Text("rules.legend").render(lang))


@click.command("ids")
@click.argument("model", required=False, type=click.Path(readable=False, path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    default="ifccheck.ids",
    show_default=True,
)
@click.option("--only", multiple=True, metavar="NORM")
@click.option("--project", type=click.Path(path_type=Path))
@click.option("--materials", type=click.Path(path_type=Path))
@click.option("--lang", type=click.Choice(LANGUAGES))
def ids_command(
    model: Path | None, output: Path, only: tuple[str, ...], lang: str | None, **files: Path | None
) -> None:
    from ifccheck.cli import terminal
    from ifccheck.norms import all_checks
    from ifccheck.outputs.ids import ids_document
    from ifccheck.pipeline.options import chosen_checks

    language, names = lang or "en", [name for names in only for name in names.split(",")]
    try:
        if model:
            document, language = _for_open_questions(model, names, lang, files)
        elif any(files.values()):
            raise InputError(Text("rules.ids_needs_model"))
        else:
            chosen = chosen_checks(names)
            document = ids_document([check for check in all_checks() if chosen is None or check.id in chosen], language)
        if document is None:
            terminal.say(Text("rules.ids_nothing").render(language), err=True)
        elif str(output) == "-":
            click.echo(document, nl=False)
        else:
            with whole_file(output) as stream:
                stream.write(document)
            click.echo(Text("rules.written", file=output).render(language))
    except InputError as error:
        terminal.show_error(error.text, language)
        raise SystemExit(2) from error


def _for_open_questions(
    model: Path, only: list[str], lang: str | None, files: dict[str, Path | None]
) -> tuple[bytes | None, str]:
    """Checks the model and says what IDS cannot ask. Returns the document, if there is one, and the run's language."""
    from ifccheck.cli import terminal
    from ifccheck.cli.progress import StatusLine
    from ifccheck.mapping.selection import Selector
    from ifccheck.mapping.tables import Table
    from ifccheck.outputs.ids import ids_for_questions
    from ifccheck.pipeline import check
    from ifccheck.pipeline.progress import following
    from ifccheck.pipeline.reading import read

    with StatusLine(lang or "en") as line, following(line.show_step):
        report = check(model, project=files["project"], materials=files["materials"], lang=lang, only=only)
        opened, _ = read([model], None, model.stem, together=False)
        asked = []
        for question in report.questions:
            guids = [
                guid for subject in report.subjects if subject.id in question.subjects for guid in subject.elements
            ]
            selector = (
                Selector.read(Table(model, "", dict(question.select)))
                if question.select
                else Selector(guid=tuple(guids))
            )
            asked.append((question, {element.guid: element.ifc_class for element in selector.pick(opened.model)}))
    document, others = ids_for_questions(report.model, asked, report.language)
    notices = [Text("terminal.warning", message=warning) for warning in report.warnings]
    notices += [Text("rules.ids_others", questions=[question.text for question in others])] if others else []
    for notice in notices:
        terminal.say(notice.render(report.language), err=True, fg="yellow")
    return document, report.language
