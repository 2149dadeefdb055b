"""The error that users see."""

from ifccheck.core.messages import Text


class InputError(Exception):
    """A file or setting cannot be used. The message is one line that names it and the cause."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        return self.text.render("en")
