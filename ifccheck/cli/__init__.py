"""The `ifccheck` command. Commands import what they need when they run, so that `--help` answers at once."""

import io
import sys

import click

from ifccheck.cli.check import check_command
from ifccheck.cli.init import init_command
from ifccheck.cli.rules import ids_command, rules_command
from ifccheck.core.version import __version__


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="ifccheck")
def main() -> None:
    """Check IFC building models against German building norms."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows code page has no λ.


main.add_command(check_command)
main.add_command(init_command)
main.add_command(ids_command)
main.add_command(rules_command)
