"""The questions about a lease as boxes, for Your lease, Compare and an offer that is open."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from leasepm_core.lease.parameters import Parameter
from leasepm_core.plain.answers import DONT_KNOW
from leasepm_core.plain.describing import box_texts
from leasepm_core.plain.facts import ASSUMED
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.currency import USUAL_SIGN
from leasepm_core.support.quantities import Ambiguous

from ..state import session
from ..state.links import State
from . import fields, notes
from .fields import Field

_AS_BUTTONS = ("side", "stores")
_UNITS_KEPT = {
    "length": ("lease_length", ("weeks", "months", "years")),
    "interval": ("offer_period", ("weeks",)),
}
"""By question, the key whose unit the other pages keep, and the units that are worth keeping.

An interval in months is left to their own choice, which keeps 11 weeks from being 2.54 months.
"""


def lease_to_edit(state: State) -> StatedLease:
    """The state's lease, or a blank one in place of the paper's untouched example."""
    return state.lease.cleared() if state.lease.is_example else state.lease


def answer(name: str, text: str) -> None:
    """Answer one question of the session's lease."""
    state = session.current()
    state = state.with_lease(lease_to_edit(state).answered(**{name: text}))
    if name in _UNITS_KEPT:
        key, worth_keeping = _UNITS_KEPT[name]
        understood = state.lease.reading.answers.get(name)
        unit = understood.read.unit if understood and understood.read else None
        state = state.with_unit(key, unit if unit in worth_keeping else None)
    session.put(state)


def boxes(
    lease: StatedLease,
    names: Sequence[str],
    enter: Callable[[str, str], None] = answer,
    *,
    key: str = "ask",
    owner: str = "",
    missing_is_marked: bool = False,
) -> list[Field]:
    """A field for each of these questions that applies, with what was understood under it.

    Where several leases are asked about, `owner` tells a screen reader whose box it is.
    """
    texts, said, drawn = box_texts(lease), notes.by_question(lease), []
    for name in names:
        question = QUESTIONS[name]
        if question.stores not in (None, lease.values.get("stores")):
            continue
        label = f"{owner}: {question.label}" if owner else question.label
        about = Parameter(label, question.help, key=f"{key}:{name}")
        text, note = texts.get(name, ""), said.get(name, "")
        drawn.append(
            _field(lease, name, about, text, note, partial(enter, name), missing_is_marked)
        )
    return drawn


def as_placeholder(box: Field, inherited: str) -> Field:
    """The box left empty, with what it then stands for in grey."""
    if not inherited or box.shown["kind"] != "text":
        return box
    return replace(box, shown={**box.shown, "text": "", "empty": inherited, "note": ""})


def _field(
    lease: StatedLease,
    name: str,
    about: Parameter,
    text: str,
    note: str,
    enter: Callable[[str], None],
    missing_is_marked: bool,
) -> Field:
    question = QUESTIONS[name]
    if question.choices:
        chosen = _chosen(lease, name, text)
        names = {words: words for words in (*question.choices, chosen) if words}
        as_buttons = name in _AS_BUTTONS
        return fields.pick(about, chosen, names, enter, segments=as_buttons, note=note)
    problem = lease.problems.get(name)
    message = str(problem) if problem else None
    if missing_is_marked and name in lease.missing and not problem:
        message = "Enter it. A guess will do."
    choices = problem.choices if isinstance(problem, Ambiguous) else ()
    return fields.box(
        about,
        text,
        enter,
        empty=_placeholder(lease, name),
        note="" if problem else note,
        problem=message,
        choices=[(each.label, each.text) for each in choices],
    )


def _chosen(lease: StatedLease, name: str, text: str) -> str | None:
    """The choice that the lease has, be it stated by this question, by another, or assumed."""
    values = (ASSUMED | lease.values).items()
    holds = (words for words, inputs in QUESTIONS[name].choices.items() if inputs.items() <= values)
    return next(holds, text or None)


def _placeholder(lease: StatedLease, name: str) -> str:
    question = QUESTIONS[name]
    if lease.is_complete and question.key in lease.unknown:
        return DONT_KNOW.lower()
    sign = lease.currency or USUAL_SIGN
    return f"e.g. {question.example.replace('$', f'{sign} ' if sign[-1].isalpha() else sign)}"
