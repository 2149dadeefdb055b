"""`ifccheck rules` and `ifccheck ids`: what is checked, and what that needs."""

import json
import textwrap
from itertools import groupby
from pathlib import Path

import click

from ifccheck.core.errors import InputError
from ifccheck.core.files import whole_file
from ifccheck.core.messages import LANGUAGES, Text

_language = click.option("--lang", type=click.Choice(LANGUAGES), default="en", help="Language of the output.")


@click.command("rules")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with each input's unit and range.")
@_language
def rules_command(as_json: bool, lang: str) -> None:
    """List every check with its norm, clause and inputs."""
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
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, allow_dash=True, path_type=Path),
    default="ifccheck.ids",
    show_default=True,
    help="File to write; - for standard output.",
)
@click.option("--only", multiple=True, metavar="NORM", help="Only this norm's or check's inputs. May be repeated.")
@_language
def ids_command(output: Path, only: tuple[str, ...], lang: str) -> None:
    """Write the inputs that the checks need as IDS 1.0."""
    from ifccheck.cli import terminal
    from ifccheck.norms import all_checks
    from ifccheck.outputs.ids import ids_document
    from ifccheck.pipeline.options import chosen_checks

    try:
        chosen = chosen_checks([name for names in only for name in names.split(",")])
        document = ids_document([check for check in all_checks() if chosen is None or check.id in chosen], lang)
        if str(output) == "-":
            click.echo(document, nl=False)
            return
        with whole_file(output) as stream:
            stream.write(document)
    except InputError as error:
        terminal.show_error(error.text, lang)
        raise SystemExit(2) from error
    click.echo(Text("rules.written", file=output).render(lang))
