"""The answers about an uptime guarantee, in a contract's words."""

import re
from contextlib import suppress
from dataclasses import replace

from ..support import quantities
from ..support.errors import ScenarioError
from ..support.quantities import Ambiguous, Meaning
from .answers import Answer, Answers, Inputs, Reader, is_none, week_of


def terms(bare: str) -> Reader:
    """Any of the guarantee's terms. A lone percentage is the input `bare`."""

    def read(text: str, before: Answers) -> Answer:
        if is_none(text):
            return Answer(text)
        said = (
            a.inputs["uptime_window"]
            for a in before.values()
            if a.typed and "uptime_window" in a.inputs
        )
        window = next((months for months in said if isinstance(months, float)), None)
        found = quantities.read_guarantee(text, bare, week=week_of(before), window=window)
        return Answer(text, inputs=found)

    return read


def credit(text: str, before: Answers) -> Answer:
    """The rent that is given back. Its first level may lie below the promised uptime."""
    answer = terms("uptime_credit")(text, before)
    if answer.inputs and _as_a_step(text, before) not in (answer.inputs, None):
        ways = (" a point", " for any miss")
        texts = [re.sub(r"^([^%]*?[\d.,]*\d) ?%?", rf"\1%{way}", text, count=1) for way in ways]
        raise Ambiguous("For each point short, or once?", (Meaning(each, each) for each in texts))
    promise = before.get("uptime")
    promised = promise.inputs.get("uptime_target") if promise and promise.typed else None
    first = answer.inputs.get("uptime_target")
    if isinstance(promised, float) and isinstance(first, float) and first < promised:
        both = terms("uptime_target")(f"{100 * promised:.9f}% uptime, {text}", before)
        return replace(both, text=text)
    return answer


def _as_a_step(text: str, before: Answers) -> Inputs | None:
    with suppress(ScenarioError):
        return terms("uptime_step")(text, before).inputs
    return None


def bonus(text: str, before: Answers) -> Answer:
    """In this box, a share for each point is the lessee's to pay."""
    answer = terms("uptime_bonus")(text, before)
    if answer.inputs.keys() == {"uptime_credit"} and "back" not in text.lower():
        return replace(answer, inputs={"uptime_bonus": answer.inputs["uptime_credit"]})
    return answer


def exit_right(text: str, before: Answers) -> Answer:
    """So many misses in so many windows."""
    answer = terms("exit_misses")(text, before)
    if answer.inputs and "exit_windows" not in answer.inputs:
        raise ScenarioError("Say how many misses in how long, such as two misses in four quarters.")
    return answer
