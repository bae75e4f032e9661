"""The form: two questions, a dozen boxes, and a clause for each thing that the contract adds."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from leasepm_core import Scenario
from leasepm_core.lease.parameters import Parameter, Table
from leasepm_core.lease.scenario import PARAMETERS, UPTIME
from leasepm_core.plain.answers import DONT_KNOW
from leasepm_core.plain.describing import guarantee_words
from leasepm_core.plain.form import CLAUSES, QUESTIONS, SECTIONS, is_asked
from leasepm_core.support.quantities import Ambiguous

from ..display import show
from ..display.look import Look
from ..inputs import fields, tiers
from ..inputs.fields import Field
from ..state import session
from . import draft, notes
from .draft import Form

_FIRST = ("side", "stores")
_ON_ADDING = {"Service off shift": {"off_shift": "Outside working hours"}}


def draw(form: Form, look: Look) -> None:
    """Every field, with what was understood or what is wrong under it.

    Each part is a panel of its own, so that a new one does not disturb the typing in another.
    """
    said = notes.of(form, look)

    def panel(names: Sequence[str]) -> None:
        fields.draw(f"start-{names[0]}", [_field(form, n, said.get(n, ""), look) for n in names])

    panel(_FIRST)
    for heading, names in SECTIONS.items():
        with st.container(gap=None):
            if asked := [name for name in names if is_asked(name, form.reading.answers)]:
                show.header(heading)
                panel(asked)
    opened = _open_clauses(form)
    for heading, names in CLAUSES.items():
        with st.container(gap=None):
            if heading in opened:
                remove = {"Remove": partial(_remove, heading)}
                with st.container(key=f"clause-{names[0]}"):
                    fields.draw(f"head-{names[0]}", [fields.line(heading, heading, remove)])
                panel(names)
                if "credit" in names:
                    _credits_table(form)
    more = {heading: partial(_add, heading) for heading in CLAUSES if heading not in opened}
    fields.draw("clauses", [fields.chips("add", more)])


def _open_clauses(form: Form) -> list[str]:
    """Those that have an answer stay open when it is cleared, until they are removed."""
    opened = session.memory("clauses")
    opened |= {heading: True for heading, names in CLAUSES.items() if any(map(form.text, names))}
    return list(opened)


def _add(heading: str) -> None:
    session.memory("clauses")[heading] = True
    if heading in _ON_ADDING:
        draft.edit(_ON_ADDING[heading])


def _remove(heading: str) -> None:
    form = Form.of(session.current())
    if filled := [name for name in CLAUSES[heading] if form.text(name)]:
        draft.edit(dict.fromkeys(filled, ""))
    session.memory("clauses").pop(heading, None)


def _field(form: Form, name: str, note: str, look: Look) -> Field:
    question = QUESTIONS[name]
    about = Parameter(question.label, question.help, key=f"ask:{name}")

    def enter(text: str) -> None:
        draft.edit({name: text})

    if question.choices:
        answer = form.reading.answers.get(name)
        holds = form.reading.inputs.items()
        usual = next((w for w, sets in question.choices.items() if sets.items() <= holds), None)
        chosen = answer.text if answer else usual
        names = {words: words for words in (*question.choices, chosen) if words}
        return fields.pick(about, chosen, names, enter, segments=name in _FIRST, note=note)
    problem = form.reading.problems.get(name)
    example = f"e.g. {question.example.replace('$', _sign(form, look))}"
    return fields.box(
        about,
        form.text(name),
        enter,
        empty=DONT_KNOW.lower() if _is_left_out(form, name) else example,
        note="" if problem else note,
        problem=str(problem) if problem else None,
        choices=[(each.label, each.text) for each in problem.choices]
        if isinstance(problem, Ambiguous)
        else (),
    )


def _is_left_out(form: Form, name: str) -> bool:
    return bool(form.lease and QUESTIONS[name].keys[0] in form.lease.unknown)


def _sign(form: Form, look: Look) -> str:
    sign = str(form.reading.inputs.get("currency") or look.currency)
    return sign + " " * sign[-1:].isalpha()


def _guarantee(form: Form) -> Scenario:
    inputs = form.reading.inputs
    keys = [key for key in inputs if key in PARAMETERS and PARAMETERS[key].clause == UPTIME]
    return Scenario().replace(**{key: inputs[key] for key in keys})


def _credits_table(form: Form) -> None:
    """The credits as they were understood. An edit here words the two boxes anew."""

    def save(rows: Table) -> None:
        changed = _guarantee(Form.of(session.current())).replace(**tiers.inputs_of(rows))
        words = guarantee_words(changed) if rows else {}
        draft.edit({name: words.get(name, "") for name in ("uptime", "credit")})

    terms = _guarantee(form)
    table = tiers.field("credits", tiers.rows_of(terms), save, cap=terms.uptime_credit_cap)
    fields.draw("credits", [fields.fold("The credits as a table", [table])])
