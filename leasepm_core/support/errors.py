"""The errors that LeasePM raises on purpose. Their text is written for the user."""


class ScenarioError(ValueError):
    """An input is invalid, or the inputs together allow no policy."""


class LogError(ValueError):
    """A maintenance log is unreadable or ambiguous.

    `argument` names the argument of `fit_log` that settles it, if one does.
    """

    def __init__(self, message: str, argument: str | None = None) -> None:
        hint = f" In Python, pass `{argument}`." if argument else ""
        super().__init__(message + hint)
        self.message = message
        self.argument = argument

    def __reduce__(self) -> tuple[type["LogError"], tuple[str, str | None]]:
        return type(self), (self.message, self.argument)


def quoted(value: object, longest: int = 40) -> str:
    """A user's value, short enough to repeat in a message."""
    text = "a huge number" if isinstance(value, int) and abs(value) > 10**100 else str(value)
    return f"“{text if len(text) <= longest else text[:longest] + '…'}”"
