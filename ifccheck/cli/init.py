"""`ifccheck init`."""

from pathlib import Path

import click

from ifccheck.core.errors import InputError
from ifccheck.core.messages import LANGUAGES


@click.command("init")
@click.argument("models", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    help="Folder for the two files. Default: the first model's, where `check` finds them.",
)
@click.option("--together", metavar="NAME", help="Take all models as one building, and list them in the project file.")
@click.option("--csv", "as_csv", is_flag=True, help="Write the sheet as CSV instead of XLSX.")
@click.option("--lang", type=click.Choice(LANGUAGES), help="Language of the files and of later checks.")
def init_command(
    models: tuple[Path, ...], output: Path | None, together: str | None, as_csv: bool, lang: str | None
) -> None:
    """Write a project file and a material sheet to fill in.

    Files that are there already are never changed. Exits with 2 if an input could not be read.
    """
    from ifccheck.cli import terminal
    from ifccheck.cli.project_setup import Setup

    language = lang or "en"
    try:
        setup = Setup(models, output, together, as_csv, lang)
        language = setup.language
        problems = setup.survey()
        for problem in problems:
            terminal.show_error(problem, language)
        for notice in setup.write() if setup.results else ():
            click.echo(notice.render(language))
    except InputError as error:
        terminal.show_error(error.text, language)
        raise SystemExit(2) from error
    raise SystemExit(2 if problems else 0)
