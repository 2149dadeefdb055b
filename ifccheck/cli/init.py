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
)
@click.option("--together", metavar="NAME")
@click.option("--csv", "as_csv", is_flag=True)
@click.option("--lang", type=click.Choice(LANGUAGES))
@click.option("--library", type=click.Path(path_type=Path))
def init_command(
    models: tuple[Path, ...],
    output: Path | None,
    together: str | None,
    as_csv: bool,
    lang: str | None,
    library: Path | None,
) -> None:
    from ifccheck.cli import terminal
    from ifccheck.cli.progress import StatusLine
    from ifccheck.cli.project_setup import Setup
    from ifccheck.pipeline.progress import following

    language = lang or "en"
    try:
        setup = Setup(models, output, together, as_csv, lang, library)
        language = setup.language
        with StatusLine(language) as line, following(line.show_step):
            problems = setup.survey()
        for problem in problems:
            terminal.show_error(problem, language)
        for notice in setup.write() if setup.results else ():
            click.echo(notice.render(language))
    except InputError as error:
        terminal.show_error(error.text, language)
        raise SystemExit(2) from error
    raise SystemExit(2 if problems else 0)
