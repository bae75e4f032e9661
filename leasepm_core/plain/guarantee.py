"""The readers of the boxes about an uptime guarantee. Each box takes any of its terms."""

import re
from dataclasses import replace

from ..support import quantities
from ..support.errors import ScenarioError
from ..support.quantities import Ambiguous, Meaning
from .answers import Answer, Answers, Reader, is_none, week_of


def terms(bare: str) -> Reader:
    """A reader of any of the guarantee's terms. It takes a lone percentage for the input `bare`."""

    def read(text: str, before: Answers) -> Answer:
        if is_none(text):
            return Answer(text)
        week, window = week_of(before), _typed_window(before)
        return Answer(text, inputs=quantities.read_guarantee(text, bare, week=week, window=window))

    return read


def _typed_window(before: Answers) -> float | None:
    """The months over which uptime is measured, if an earlier answer has said so."""
    for answer in before.values():
        months = answer.inputs.get("uptime_window")
        if answer.typed and isinstance(months, float):
            return months
    return None


def credit(text: str, before: Answers) -> Answer:
    """Read the rent that is given back. Its first level may lie below the promised uptime."""
    answer = terms("uptime_credit")(text, before)
    if _may_be_a_step(answer, before):
        raise _for_each_point_or_once(text)
    promise = before.get("uptime")
    if not promise or not promise.typed:
        return answer
    promised = promise.inputs.get("uptime_target")
    first_level = answer.inputs.get("uptime_target")
    if isinstance(promised, float) and isinstance(first_level, float) and first_level < promised:
        both = terms("uptime_target")(f"{100 * promised:.9f}% uptime, {text}", before)
        return replace(both, text=text)
    return answer


def _may_be_a_step(answer: Answer, before: Answers) -> bool:
    """Whether a percentage that was read as a credit for each point could be one for any miss."""
    try:
        return terms("uptime_step")(answer.text, before).inputs != answer.inputs
    except ScenarioError:
        return False


def _for_each_point_or_once(text: str) -> Ambiguous:
    """The question of what the text's first percentage is given back for."""
    meanings = []
    for way in ("a point", "for any miss"):
        settled = re.sub(r"^([^%]*?[\d.,]*\d) ?%?", rf"\1% {way}", text, count=1)
        meanings.append(Meaning(settled, settled))
    return Ambiguous("For each point short, or once?", meanings)


def bonus(text: str, before: Answers) -> Answer:
    """Read the bonus. In this box, a share of the rent for each point is the lessee's to pay."""
    answer = terms("uptime_bonus")(text, before)
    if answer.inputs.keys() == {"uptime_credit"} and "back" not in text.lower():
        return replace(answer, inputs={"uptime_bonus": answer.inputs["uptime_credit"]})
    return answer


def exit_right(text: str, before: Answers) -> Answer:
    """Read the lessee's right to leave after so many misses in so many windows."""
    answer = terms("exit_misses")(text, before)
    if answer.inputs and "exit_windows" not in answer.inputs:
        raise ScenarioError("Say how many misses in how long, such as two misses in four quarters.")
    return answer
