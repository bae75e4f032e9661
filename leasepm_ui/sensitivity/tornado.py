"""The tornado: which inputs move the answer most."""

import streamlit as st

from leasepm_core import sensitivity
from leasepm_core.scenario import NUMERIC
from leasepm_core.sensitivity import OUTCOMES, Swing, Tornado
from leasepm_core.units import list_text, percent_text

from .. import work
from ..display import show
from ..display.look import Look
from ..display.tables import Amount, Cell, Table
from ..inputs import controls
from ..state.links import State
from . import charts

_NOTES = {
    "zero": "At zero, so a percentage does not move it; sweep it instead",
    "unused": "Not used by the chosen distribution",
    "limit": "Moved only as far as its limit",
}
_NO_POLICY = "One way, no policy is feasible"


def section(state: State, look: Look) -> None:
    """The controls, the top three in a sentence, the chart and its table."""
    left, right = st.columns(2)
    with left:
        controls.choice("outcome", OUTCOMES)
    with right:
        controls.option("spread", look, slider=True)
    scenario, spread, outcome = state.scenario, state.number("spread"), state.text("outcome")
    quick = scenario.pm_effectiveness == 1
    found = work.run("Moving each input", sensitivity.tornado, scenario, spread, quick=quick)
    show.say(_top_three(found, spread, outcome, look))
    show.chart(charts.tornado(found, outcome, look), "The inputs, ranked by their effect")
    notes: dict[str, list[str]] = {}
    for swing in found.swings:
        if note := _note(swing):
            notes.setdefault(note, []).append(NUMERIC[swing.key].label)
    show.caption(" ".join(f"{note}: {list_text(labels)}." for note, labels in notes.items()))
    show.table_with_csv("tornado", _table(found, outcome, look))


def _note(swing: Swing) -> str:
    return _NO_POLICY if None in swing.policies else _NOTES.get(swing.note, "")


def _top_three(found: Tornado, spread: float, outcome: str, look: Look) -> str:
    measure = look.outcome(outcome, found.base.period)
    subject = f"{OUTCOMES[outcome]}, now {measure.text(getattr(found.base, outcome))},"
    top = [
        f"{NUMERIC[swing.key].label} (a swing of {measure.text(size)})"
        for swing in found.ranked(outcome)[:3]
        if (size := swing.size(found.base, outcome))
    ]
    if not top:
        return f"{subject} does not move when any one input moves by ±{percent_text(spread)}."
    return f"{subject} depends most on {list_text(top)}, each moved by ±{percent_text(spread)}."


def _table(found: Tornado, outcome: str, look: Look) -> Table:
    rows: list[list[Cell | Amount]] = []
    for swing in found.ranked(outcome):
        parameter = NUMERIC[swing.key]
        measure = look.of(parameter)
        ends = [Amount(value, measure) for value in swing.values]
        results = [
            getattr(policy, outcome) if policy else "not feasible" for policy in swing.policies
        ]
        rows.append([measure.title(parameter.label), *ends, *results, _note(swing)])
    measure = look.outcome(outcome, found.base.period)
    results_columns = [(f"{OUTCOMES[outcome]} at {end}", measure) for end in ("lower", "higher")]
    columns = [("Input", None), ("Lower", None), ("Higher", None), *results_columns, ("Note", None)]
    return Table("Tornado", columns, rows)
