"""Reading an answer again only if something that its reader looked at has changed.

All of a lease's words are read after every edit, and few of them come out differently.
"""

from collections import deque
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from .answers import Answer, Answers
from .form import QUESTIONS


class _Watched(Mapping[str, Answer]):
    """Other answers, with a note of each that is asked for. A missing one is noted as None."""

    def __init__(self, answers: Answers) -> None:
        self._answers = answers
        self.asked_for: dict[str, Answer | None] = {}

    def __getitem__(self, name: str) -> Answer:
        self.asked_for[name] = self._answers.get(name)
        return self._answers[name]

    def __iter__(self) -> Iterator[str]:
        return (name for name in QUESTIONS if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class _Result(NamedTuple):
    asked_for: dict[str, Answer | None]
    answer: Answer


@lru_cache(maxsize=512)
def _results(name: str, text: str) -> deque[_Result]:
    """The last few ways in which these words were read for this question."""
    return deque(maxlen=4)


def read_answer(name: str, text: str, before: Answers) -> Answer:
    """What the question's reader makes of the text, given the answers `before` it."""
    results = _results(name, text)
    for result in results.copy():  # another user's thread may add one
        if all(before.get(other) == answer for other, answer in result.asked_for.items()):
            return result.answer
    watched = _Watched(before)
    answer = QUESTIONS[name].read(text, watched)
    results.appendleft(_Result(watched.asked_for, answer))
    return answer
