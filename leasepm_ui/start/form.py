"""The form: two questions, a dozen boxes, and a clause for each thing that the contract adds."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from leasepm_core.lease.parameters import Table
from leasepm_core.plain.describing import box_texts
from leasepm_core.plain.form import CLAUSES, SECTIONS
from leasepm_core.plain.stated import StatedLease

from ..display import show
from ..inputs import fields, questions, tiers
from ..state import session

_MARGIN = "The lessor's margin"
_SHARED = ("end_value", "discount")
"""The questions that belong to two clauses."""
_ON_ADDING = {"Service off shift": ("off_shift", "Outside working hours")}


def draw(lease: StatedLease) -> None:
    """Every field, with what was understood or what is wrong under it.

    Each part is a panel of its own, so that a new one does not disturb the typing in another.
    """
    fields.draw("start-side", questions.boxes(lease, ("side", "stores")))
    for heading, names in SECTIONS.items():
        with st.container(gap=None):
            if boxes := questions.boxes(lease, names):
                show.header(heading)
                fields.draw(f"start-{names[0]}", boxes)
    opened, drawn = _open_clauses(lease), set[str]()
    for heading, names in CLAUSES.items():
        with st.container(gap=None):
            if heading in opened:
                _clause(lease, heading, [name for name in names if name not in drawn])
                drawn.update(names)
    lacking = [heading for heading, names in CLAUSES.items() if not drawn.issuperset(names)]
    if lease.side == "lessee" and _MARGIN in lacking:
        lacking.remove(_MARGIN)
    more = {heading: partial(_add, heading) for heading in lacking}
    fields.draw("clauses", [fields.chips("add", more, lead="Add a clause")])


def _clause(lease: StatedLease, heading: str, names: Sequence[str]) -> None:
    first, remove = CLAUSES[heading][0], {"Remove": partial(_remove, heading, names)}
    with st.container(key=f"clause-{first}"):
        fields.draw(f"head-{first}", [fields.line(heading, heading, remove)])
    fields.draw(f"start-{first}", questions.boxes(lease, names))
    if "credit" in names:
        _credits_table(lease)


def _open_clauses(lease: StatedLease) -> list[str]:
    """Those that have an answer stay open when it is cleared, until they are removed."""
    opened, texts = session.memory("clauses"), box_texts(lease)
    for heading, names in CLAUSES.items():
        if any(name in texts and (name == names[0] or name not in _SHARED) for name in names):
            opened[heading] = True
    if "end_value" in texts and not any("end_value" in CLAUSES[heading] for heading in opened):
        opened["Buyout" if lease.side == "lessee" else _MARGIN] = True
    if _MARGIN in opened:  # which has the discount rate among its boxes
        opened.pop("Discount rate", None)
    return list(opened)


def _add(heading: str) -> None:
    session.memory("clauses")[heading] = True
    if heading in _ON_ADDING:
        questions.answer(*_ON_ADDING[heading])


def _remove(heading: str, names: Sequence[str]) -> None:
    texts = box_texts(questions.lease_to_edit(session.current()))
    for name in names:
        if name in texts:
            questions.answer(name, "")
    session.memory("clauses").pop(heading, None)


def _credits_table(lease: StatedLease) -> None:
    """The credits as they were understood. An edit here sets the values in place of the words."""

    def save(rows: Table) -> None:
        state = session.current()
        edited = questions.lease_to_edit(state).with_values(tiers.inputs_of(rows))
        session.put(state.with_lease(edited))

    terms = lease.derived.scenario
    table = tiers.field("credits", tiers.rows_of(terms), save, cap=terms.uptime_credit_cap)
    fields.draw("credits", [fields.fold("The credits as a table", [table])])
