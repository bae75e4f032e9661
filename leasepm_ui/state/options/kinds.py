"""What the declarations of options share."""

import re
from dataclasses import dataclass
from typing import TypeAlias

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter, Value
from leasepm_core.support.errors import quoted

Declared: TypeAlias = list[tuple[Parameter, Value | None]]
"""Options, each with its default."""

# Control characters that are no kind of space, and those that reverse the text after them.
_UNSAFE = r"\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u202d\u202e\ud800-\udfff\ufffe\uffff"
_MARKS = r"\u061c\u200e\u200f\u202a-\u202c\u2066-\u206f\ufff9-\ufffb"  # of direction, mostly
_HIDDEN = re.compile(f"[{_UNSAFE}{_MARKS}]")


@dataclass(frozen=True)
class Text(Parameter):
    """A line of the user's own words."""

    longest: int = 60

    def check(self, value: object) -> Value:
        text = " ".join(str(value).split())
        if hidden := _HIDDEN.search(text):
            raise ScenarioError(
                f"{self.name} must be plain text, and holds the invisible control character "
                f"U+{ord(hidden[0]):04X}. Type it again, without pasting."
            )
        if len(text) > self.longest:
            raise ScenarioError(
                f"{self.name} must be at most {self.longest} characters of plain text."
            )
        return text

    def parse(self, text: str) -> Value:
        """Released links may hold control characters, so a link's text is read without them."""
        return self.check(_HIDDEN.sub("", text))

    def dropped(self, text: str) -> str:
        """What to tell the user of that. A pasted mark of direction is not worth a word."""
        if not (unsafe := re.search(f"[{_UNSAFE}]", text)):
            return ""
        return (
            f"{self.name} must be plain text. It was read without the control character "
            f"U+{ord(unsafe[0]):04X}."
        )


@dataclass(frozen=True)
class Listed(Text):
    """Some of the `choices`, with commas between. Each is kept once, in their order."""

    longest: int = 2000

    def check(self, value: object) -> Value:
        items = {item.strip() for item in str(super().check(value)).split(",")} - {""}
        if strange := sorted(items - set(self.choices)):
            raise ScenarioError(
                f"{self.name} may list {', '.join(self.choices)}; not {quoted(strange[0])}."
            )
        return ",".join(item for item in self.choices if item in items)


@dataclass(frozen=True)
class Units(Text):
    """Pairs of a key and one of the `choices`, such as `lease_length:years,pm_mean:hours`."""

    longest: int = 2000

    def check(self, value: object) -> Value:
        text = str(super().check(value))
        for pair in filter(None, text.split(",")):
            if pair.partition(":")[2] not in self.choices:
                raise ScenarioError(
                    f"{self.name} must be pairs such as lease_length:years, not {quoted(pair)}."
                )
        return text


def choice(key: str, label: str, help: str, *choices: str) -> Parameter:
    """An option that is one of some words."""
    return Parameter(label, help, key=key, kind="choice", choices=choices)


CLOCK = "Between due dates on a calendar schedule, else in running time."
BLANK = "Leave it empty, and the lessee picks its best buffer for the interval."
