"""The tornado: which inputs move the answer most."""

from leasepm_core.advice import sensitivity
from leasepm_core.advice.sensitivity import OUTCOMES, Swing, Tornado
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.support.units import list_text, percent_text

from .. import jobs
from ..display import show
from ..display.look import Look
from ..display.tables import Amount, Cell, Table
from ..display.words import basis, in_sentence
from ..inputs import controls, fields
from ..state.links import KEYS, State
from . import charts

_NOTES = {
    "zero": "At zero, so a percentage does not move it; sweep it instead",
    "unused": "Not in use",
    "limit": "Moved only as far as its limit",
}
_NO_POLICY = "One way, no policy is feasible"


def section(state: State, look: Look) -> str | None:
    """The controls, the chart and its table. Returns the top three in words."""
    scenario, spread, outcome = state.scenario, state.number("spread"), state.text("outcome")
    row = [
        controls.bound("outcome", OUTCOMES),
        fields.number(KEYS["spread"], spread, look, slider=True),
        controls.bound("with_length"),
    ]
    fields.draw("tornado", row, layout="row")
    if (found := jobs.run("Moving each input", sensitivity.tornado, scenario, spread)) is None:
        return None
    swings = [
        swing
        for swing in found.ranked(outcome)
        if swing.key != "lease_length" or state.value("with_length")
    ]
    moving = [swing for swing in swings if swing.size(found.base, outcome)]
    drawn = moving + [swing for swing in swings if None in swing.policies and swing not in moving]
    if drawn:
        show.chart(
            charts.tornado(found, drawn, outcome, look), "The inputs, ranked by their effect"
        )
    now = look.outcome_text(found.base, outcome, found.base.period)
    show.caption(
        f"The change from {now} when one input moves by ±{percent_text(spread)} and the policy is "
        f"chosen again. Inputs with no clear effect are only in the table. {basis(scenario, look)}"
    )
    show.table_with_csv("tornado", _table(found, swings, outcome, look))
    if not moving:
        return f"{OUTCOMES[outcome]} does not move with any one input"
    top = [NUMERIC[swing.key].label for swing in moving[:3]]
    return f"{OUTCOMES[outcome]} depends most on {list_text([in_sentence(label) for label in top])}"


def _table(found: Tornado, swings: list[Swing], outcome: str, look: Look) -> Table:
    rows: list[list[Cell | Amount]] = []
    period = found.base.period
    for swing in swings:
        parameter = NUMERIC[swing.key]
        measure = look.of(parameter)
        ends = [Amount(value, measure) for value in swing.values]
        results = [
            Amount(getattr(policy, outcome), look.outcome(outcome, period, policy))
            if policy
            else "not feasible"
            for policy in swing.policies
        ]
        note = _NO_POLICY if None in swing.policies else _NOTES.get(swing.note, "")
        rows.append([measure.title(parameter.label), *ends, *results, note])
    measure = look.outcome(outcome, period)
    results_columns = [(f"{OUTCOMES[outcome]} at {end}", measure) for end in ("lower", "higher")]
    columns = [("Input", None), ("Lower", None), ("Higher", None), *results_columns, ("Note", None)]
    return Table("Tornado", columns, rows)
