import click
import pytest

from ifccheck.cli import main
from ifccheck.cli.help import word_help


@pytest.fixture(autouse=True)
def english_system(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "en_GB")


@pytest.mark.parametrize("arguments", ["--lang de --help", "check --help --lang de", "--lang=de init -h"])
def test_help_follows_the_stated_language(run, arguments):
    output = run(*arguments.split()).output
    assert output.startswith("Aufruf:") and "Diese Hilfe zeigen" in output and "default" not in output


def test_help_follows_the_system_but_results_do_not(run, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "de_AT:en")
    assert "Optionen:" in run("--help").output
    assert "Options:" in run("--help", "--lang", "en").output
    assert "no such file" in run("init", "absent.ifc").output
    assert "Fehler" in run("--lang", "de", "init", "absent.ifc").output


def test_every_command_and_option_has_help_in_both_languages():
    def helps(language):
        word_help(main, language)
        commands = (main, *main.commands.values())
        parts = [*commands, *(x for command in commands for x in command.params if isinstance(x, click.Option))]
        return [(part.name, part.help) for part in parts]

    assert [german for german, english in zip(helps("de"), helps("en"), strict=True) if german == english] == []
