from tests.outputs.html.conftest import browser, visit

__all__ = ["browser", "visit"]
