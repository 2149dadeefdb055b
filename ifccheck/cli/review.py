"""`ifccheck review`, and `ifccheck-review` for a desktop shortcut."""

import os
import signal
import sys
import threading
import webbrowser
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ifccheck.core.errors import InputError
from ifccheck.core.messages import LANGUAGES, Text
from ifccheck.outputs.job import BCF_VERSIONS

if TYPE_CHECKING:
    from ifccheck.review.workspace import Workspace

# Without a console, nobody can press Ctrl+C.
_MOST_IDLE = 4 * 3600.0  # s


@click.command("review")
@click.argument("models", nargs=-1, metavar="[MODEL...]", type=click.Path(readable=False, path_type=Path))
@click.option("--together", metavar="NAME")
@click.option("--project", type=click.Path(path_type=Path))
@click.option("--materials", type=click.Path(path_type=Path))
@click.option("--library", type=click.Path(path_type=Path))
@click.option("-o", "--output", type=click.Path(file_okay=False, path_type=Path))
@click.option("--bcf-version", type=click.Choice(BCF_VERSIONS))
@click.option("--lang", type=click.Choice(LANGUAGES))
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N")
@click.option("--no-browser", is_flag=True)
def review_command(
    models: tuple[Path, ...],
    together: str | None,
    project: Path | None,
    materials: Path | None,
    library: Path | None,
    output: Path | None,
    bcf_version: str | None,
    lang: str | None,
    port: int,
    no_browser: bool,
) -> None:
    """Open a model in the browser: answer what is open, try changes, and go through the issues.

    Without a model, the page lets you drop one or try a sample.
    """
    from ifccheck.review.server import Server
    from ifccheck.review.session import Session

    if not models and (together or project or output):
        raise click.UsageError("--together, --project and --output need a model")
    try:
        workspace = _workspace(models, together, project, output) if models else None
        lang = lang or _language_of(workspace)
        server = Server(port)
        session = Session(lang, materials and materials.absolute(), library and library.absolute(), bcf_version)
        click.echo(server.address)
        click.echo(Text("review.running").render(session.language), err=True)
        if workspace:
            session.open(workspace)
    except InputError as error:
        from ifccheck.cli.terminal import show_error

        show_error(error.text, lang or "en")
        raise SystemExit(2) from None
    if not no_browser:
        _open_browser(server.address)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that it tidies up, as after Ctrl+C.
    with suppress(KeyboardInterrupt):
        server.run(session)


def desktop() -> None:
    """Starts without a console, so the page says what goes wrong. It opens models dragged on the shortcut."""
    from ifccheck.review.server import Server
    from ifccheck.review.session import Session
    from ifccheck.review.workspace import name_of

    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
    models = list(map(Path, sys.argv[1:]))
    server, session = Server(), Session()
    try:
        if models:
            workspace = _workspace(models, name_of(models) if len(models) > 1 else None, None, None)
            session = Session(_language_of(workspace))
            session.open(workspace)
    except InputError as error:
        session.problem = error.text
    _open_browser(server.address)
    server.run(session, _MOST_IDLE)


def _workspace(models: Sequence[Path], together: str | None, project: Path | None, output: Path | None) -> "Workspace":
    """Takes the models as `check` does: a folder stands for those in it, and a listed file brings its building."""
    from ifccheck.batch.buildings import group
    from ifccheck.batch.discovery import find_models
    from ifccheck.review.workspace import RESULTS, Workspace

    found = find_models(models, output or Path(RESULTS))
    buildings = group(found, output or Path(RESULTS), together, project)
    for problem in found.problems.values():
        raise InputError(problem)
    if len(found.models) != 1:
        raise InputError(Text("review.several_models"))
    (entry,) = found.models
    if building := buildings.get(entry):
        return Workspace.on_disk(building.files, entry.stem, project or building.project, output)
    return Workspace.on_disk([entry], None, project, output)


def _language_of(workspace: "Workspace | None") -> str | None:
    from ifccheck.batch.tasks import toml_or_nothing

    language = toml_or_nothing(workspace.project).get("language") if workspace else None
    return language if language in LANGUAGES else None


def _open_browser(address: str) -> None:
    """In the background, since some browsers return only when they are closed."""
    threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
