"""The `ifccheck` command. Commands import what they need when they run, so that `--help` answers at once."""

import os
import sys
from collections.abc import Sequence
from typing import Any

import click

from ifccheck.cli.arguments import as_typed_on_windows
from ifccheck.cli.check import check_command
from ifccheck.cli.help import stated_language, system_language, word_help
from ifccheck.cli.init import init_command
from ifccheck.cli.review import review_command
from ifccheck.cli.rules import ids_command, rules_command
from ifccheck.cli.streams import prepare_streams
from ifccheck.core.files import missing_runtime
from ifccheck.core.messages import LANGUAGES
from ifccheck.core.version import __version__


class _Program(click.Group):
    def main(self, args: Sequence[str] | None = None, *arguments: Any, **options: Any) -> Any:
        """Takes the arguments as typed. On Windows, click would read `Haus[B].ifc` as a pattern for `HausB.ifc`."""
        if args is None:
            args = as_typed_on_windows(sys.argv[1:]) if os.name == "nt" else sys.argv[1:]
        prepare_streams()
        word_help(self, stated_language(args) or system_language())
        try:
            return super().main(args, *arguments, **options)
        except ImportError as error:
            if (problem := missing_runtime(error)) is None:
                raise
            from ifccheck.cli.terminal import show_error

            show_error(problem, stated_language(args) or "en")
            raise SystemExit(2) from None


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="ifccheck")
@click.option("--lang", type=click.Choice(LANGUAGES))
@click.pass_context
def main(context: click.Context, lang: str | None) -> None:
    """The program. Its help and that of its commands stand in texts/help.toml."""
    if lang:
        context.default_map = {name: {"lang": lang} for name in main.commands}


main.add_command(check_command)
main.add_command(review_command)
main.add_command(init_command)
main.add_command(ids_command)
main.add_command(rules_command)
