"""`ifccheck check`."""

from pathlib import Path

import click

from ifccheck.core.errors import InputError
from ifccheck.core.messages import LANGUAGES
from ifccheck.outputs.formats import DEFAULT_FORMATS, FORMATS
from ifccheck.outputs.job import BCF_VERSIONS


def _formats(context: click.Context, parameter: click.Parameter, value: str) -> list[str]:
    names = list(dict.fromkeys(name.strip().lower() for name in value.split(",")))
    for name in names:
        if name not in FORMATS:
            raise click.BadParameter(f"{name!r} is not one of {', '.join(FORMATS)}")
    return names


@click.command("check")
@click.argument("models", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(file_okay=False, path_type=Path),
    default="ifccheck-results",
    show_default=True,
    help="Folder for the results.",
)
@click.option(
    "--format",
    "formats",
    default=",".join(DEFAULT_FORMATS),
    callback=_formats,
    show_default=True,
    help=f"Outputs to write, from {', '.join(FORMATS)}.",
)
@click.option(
    "--project", type=click.Path(path_type=Path), help="Project file. Default: ifccheck.toml beside the model."
)
@click.option("--materials", type=click.Path(path_type=Path), help="Material sheet, as CSV or XLSX.")
@click.option(
    "--previous",
    type=click.Path(path_type=Path),
    metavar="BCF|DIR",
    help="The BCF that came back from the team, or a folder with one for each model. Its topics carry on.",
)
@click.option("--bcf-version", type=click.Choice(BCF_VERSIONS), default=BCF_VERSIONS[0], show_default=True)
@click.option("--bcf-missing", is_flag=True, help="Add a BCF topic for each missing input.")
@click.option("--lang", type=click.Choice(LANGUAGES), help="Language of all outputs.")
@click.option("--only", multiple=True, metavar="NORM", help="Run only this norm or check. May be repeated.")
@click.option("--strict", is_flag=True, help="Exit 1 also if a check is incomplete or nothing was checked.")
@click.option("--exit-zero", is_flag=True, help="Exit 0 even if checks fail.")
def check_command(
    models: tuple[Path, ...],
    output: Path,
    formats: list[str],
    project: Path | None,
    materials: Path | None,
    previous: Path | None,
    bcf_version: str,
    bcf_missing: bool,
    lang: str | None,
    only: tuple[str, ...],
    strict: bool,
    exit_zero: bool,
) -> None:
    """Check models and write the results.

    Exits with 0 if no check failed, 1 if one did, and 2 if an input could not be read.
    """
    from ifccheck.cli import terminal
    from ifccheck.core.results import Status
    from ifccheck.pipeline import check

    code = 0
    for model in models:
        try:
            report = check(
                model,
                project=project,
                materials=materials,
                lang=lang,
                previous=previous,
                only=[name for names in only for name in names.split(",")],
            )
            written = report.write(output, formats, bcf_version=bcf_version, bcf_missing=bcf_missing)
        except InputError as error:
            terminal.show_error(error.text, lang or "en")
            code = 2
            continue
        terminal.show(report, written)
        counts = report.counts
        undecided = counts[Status.INCOMPLETE] or not counts[Status.PASS]
        if not exit_zero and (counts[Status.FAIL] or (strict and undecided)):
            code = max(code, 1)
    raise SystemExit(code)
