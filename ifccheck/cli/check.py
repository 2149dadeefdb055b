"""`ifccheck check`."""

from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from ifccheck.core.errors import InputError
from ifccheck.core.files import unreadable
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.outputs.formats import DEFAULT_FORMATS, FORMATS
from ifccheck.outputs.job import BCF_VERSIONS


def _formats(context: click.Context, parameter: click.Parameter, value: str) -> tuple[str, ...]:
    names = tuple(dict.fromkeys(name.strip().lower() for name in value.split(",")))
    for name in names:
        if name not in FORMATS:
            raise click.BadParameter(f"{name!r} is not one of {', '.join(FORMATS)}")
    return names


@click.command("check")
@click.argument(
    "models", nargs=-1, required=True, metavar="MODEL|FOLDER...", type=click.Path(readable=False, path_type=Path)
)
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default="ifccheck-results",
    show_default=True,
)
@click.option(
    "--format",
    "formats",
    default=",".join(DEFAULT_FORMATS),
    callback=_formats,
    show_default=True,
)
@click.option("--project", type=click.Path(path_type=Path))
@click.option("--together", metavar="NAME")
@click.option("--materials", type=click.Path(path_type=Path))
@click.option("--library", type=click.Path(path_type=Path))
@click.option(
    "--previous",
    type=click.Path(path_type=Path),
    metavar="BCF|DIR",
)
@click.option("--bcf-version", type=click.Choice(BCF_VERSIONS), default=BCF_VERSIONS[0], show_default=True)
@click.option("--bcf-missing", is_flag=True)
@click.option("--lang", type=click.Choice(LANGUAGES))
@click.option("--only", multiple=True, metavar="NORM")
@click.option("--strict", is_flag=True)
@click.option("--exit-zero", is_flag=True)
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=1),
    metavar="N",
)
@click.option("--scheduler", metavar="ADDRESS")
@click.option(
    "--timeout",
    type=click.FloatRange(0, 1e6),
    default=1800,
    show_default=True,
    metavar="SECONDS",
)
@click.option("--skip-unchanged", is_flag=True)
@click.option("-v", "--verbose", is_flag=True)
def check_command(
    models: tuple[Path, ...],
    output: Path,
    together: str | None,
    previous: Path | None,
    only: tuple[str, ...],
    strict: bool,
    exit_zero: bool,
    jobs: int | None,
    scheduler: str | None,
    timeout: float,
    skip_unchanged: bool,
    verbose: bool,
    **options: Any,
) -> None:
    from ifccheck.batch.buildings import group
    from ifccheck.batch.discovery import find_models
    from ifccheck.batch.planning import plan
    from ifccheck.batch.tasks import Settings
    from ifccheck.cli import running, terminal

    settings = Settings(only=tuple(name for names in only for name in names.split(",")), **options)
    language = settings.lang or "en"
    try:
        if previous and previous.resolve() == output.resolve():
            with suppress(OSError):  # So that the same command serves for the first round.
                output.mkdir(parents=True, exist_ok=True)
        found = find_models(models, output)
        buildings = group(found, output, together, settings.project)
        tasks = plan(
            found, buildings, output, settings, previous, timeout, skip_unchanged=skip_unchanged, verbose=verbose
        )
        if tasks:  # Without --lang, that of most project files.
            language = Counter(sorted(task.language for task in tasks)).most_common(1)[0][0]
        outcomes = running.run(tasks, found.problems, jobs, scheduler, language)
    except (InputError, OSError) as error:
        problem = error if isinstance(error, InputError) else unreadable(Path(error.filename or output), error)
        terminal.show_error(problem.text, language)
        raise SystemExit(2) from None
    except KeyboardInterrupt:
        terminal.show_error(Text("batch.interrupted"), language)
        raise SystemExit(130) from None
    raise SystemExit(max(outcome.exit_code(strict=strict, exit_zero=exit_zero) for outcome in outcomes))
