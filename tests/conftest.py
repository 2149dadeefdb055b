from pathlib import Path

import pytest
from click.testing import CliRunner

from ifccheck.cli import main

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent")
    return folder


@pytest.fixture(scope="session")
def house():
    return ROOT / "samples" / "house.ifc"


@pytest.fixture
def run():
    """Runs the command line in this process; a traceback fails the test."""
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
