"""What the declarations of options share."""

from dataclasses import dataclass
from typing import TypeAlias

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter, Value

Declared: TypeAlias = list[tuple[Parameter, Value | None]]
"""Options, each with its default."""


@dataclass(frozen=True)
class Text(Parameter):
    """A line of the user's own words."""

    longest: int = 60

    def check(self, value: object) -> Value:
        text = " ".join(str(value).split())
        if len(text) > self.longest or any(c < " " or c in "\x7f\ufffe\uffff" for c in text):
            raise ScenarioError(
                f"{self.name} must be at most {self.longest} characters of plain text."
            )
        return text

    def parse(self, text: str) -> Value:
        return self.check(text)


def choice(key: str, label: str, help: str, *choices: str) -> Parameter:
    """An option that is one of some words."""
    return Parameter(label, help, key=key, kind="choice", choices=choices)


CLOCK = "Between due dates on a calendar schedule, else in running time."
BLANK = "Leave it empty, and the lessee picks its best buffer for the period."
