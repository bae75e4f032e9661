"""The tornado: which inputs move the answer most."""

from dataclasses import replace
from functools import partial

from leasepm_core import Scenario
from leasepm_core.advice import sensitivity
from leasepm_core.advice.sensitivity import Rule, Swing, Tornado
from leasepm_core.lease.scenario import EXIT, NUMERIC
from leasepm_core.support.arrays import Progress
from leasepm_core.support.units import list_text, percent_text

from .. import jobs
from ..display import show
from ..display.tables import Amount, Cell, Table
from ..display.wording import in_sentence
from ..inputs import controls, fields
from ..state.links import KEYS
from . import charts
from .subject import Subject

MOST_BARS = 15
_NOTES = {
    "zero": "At zero, so a percentage does not move it; try it under One input",
    "unused": "Not in use",
    "limit": "Moved only as far as its limit",
    "whole": "Moved by a whole number",
    "range": "The ends of its own range",
}
_IN_WORDS = {"weibull_scale": "how often it breaks down", "weibull_shape": "how steeply it wears"}
_IDLE = ("zero", "unused")
_SIZES = ("lease_length", "machines")
"""They mostly scale the total."""


def _swings(scenario: Scenario, spread: float, rule: Rule, progress: Progress) -> Tornado:
    return sensitivity.tornado(scenario, spread, progress, rule=rule)


def section(subject: Subject) -> str | None:
    """The controls, the chart and its table. Returns the top three in words."""
    state, look, spread = subject.state, subject.look, subject.state.number("spread")
    outcome, choice = subject.pick("outcome", subject.outcomes)
    how_far = fields.number(KEYS["spread"], spread, look, slider=True)
    fields.draw("tornado", [choice, how_far, controls.bound("with_length")], layout="row")
    found = jobs.run("Moving each input", _swings, state.scenario, spread, subject.rule)
    if found is None:
        return None
    keys = set(subject.inputs) - set(() if state.value("with_length") else _SIZES)
    swings = [swing for swing in found.ranked(outcome) if swing.key in keys]
    moving = [swing for swing in swings if swing.size(found.base, outcome)]
    failing = [swing for swing in swings if None in swing.policies and swing not in moving]
    name = subject.outcomes[outcome]
    if drawn := moving[:MOST_BARS] + failing:
        figure = charts.tornado(found, drawn, outcome, name, look)
        show.chart(figure, "The inputs, ranked by their effect")
    now = look.outcome_text(found.base, outcome, found.base.period)
    if found.base.error and (found.base.visits or outcome != "period"):
        rough = replace(subject.measure(outcome, [found.base]), interval=False, most_digits=2)
        now = f"about {rough.text(getattr(found.base, outcome))}"
    ranges = ", or over its own range (↔)" * any(swing.note == "range" for swing in drawn)
    show.caption(
        f"The change from {now} {subject.policy_words} when one input moves by "
        f"±{percent_text(spread)}{ranges}. The table has the rest. {subject.caption}"
    )
    with show.fold("The table"):
        moved = [swing for swing in swings if swing.note not in _IDLE]
        show.table(_table(found, moved, outcome, subject, for_a_file=False))
        if idle := [
            in_sentence(NUMERIC[swing.key].label) for swing in swings if swing.note in _IDLE
        ]:
            show.caption(f"At zero or not in use, and so not moved: {list_text(idle)}.")
    every = partial(_table, found, swings, outcome, subject, for_a_file=True)
    show.download_csv("The table (CSV)", "tornado", every)
    if not moving:
        return f"{name} does not move with any one input"
    top = [_IN_WORDS.get(s.key) or in_sentence(NUMERIC[s.key].label) for s in moving[:3]]
    return f"{name} depends most on {list_text(top)}"


def _table(
    found: Tornado, swings: list[Swing], outcome: str, subject: Subject, *, for_a_file: bool
) -> Table:
    """A file's cells are bare numbers, so there an input's name has its unit."""
    rows: list[list[Cell | Amount]] = []
    look, period = subject.look, found.base.period
    for swing in swings:
        parameter = NUMERIC[swing.key]
        stated = getattr(subject.scenario, swing.key)
        as_typed = replace(look, time_unit=look.unit_for(parameter, stated))
        measure = as_typed.of(parameter, 6 if for_a_file else 3)
        ends = [None if stated is None else Amount(value, measure) for value in swing.values]
        results = [
            Amount(getattr(policy, outcome), look.outcome(outcome, period, policy))
            if policy
            else "no answer"
            for policy in swing.policies
        ]
        label = measure.title(parameter.label) if for_a_file else parameter.label
        rows.append([label, *ends, *results, _note(swing)])
    measure, name = look.outcome(outcome, period), subject.outcomes[outcome]
    results_columns = [(f"{name} at {end}", measure) for end in ("lower", "higher")]
    columns = [("Input", None), ("Lower", None), ("Higher", None), *results_columns, ("Note", None)]
    return Table("Each input, lower and higher", columns, rows)


def _note(swing: Swing) -> str:
    if NUMERIC[swing.key].clause == EXIT and swing.note != "unused":
        return "It has no price; One input shows its chance"
    if None in swing.policies:
        return "One way, the terms clash or no policy works"
    return _NOTES.get(swing.note, "")
