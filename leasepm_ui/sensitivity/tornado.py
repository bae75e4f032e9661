"""The tornado: which inputs move the answer most."""

from dataclasses import replace
from functools import partial

from leasepm_core.advice import sensitivity
from leasepm_core.advice.sensitivity import Rule, Swing, Tornado
from leasepm_core.lease.scenario import EXIT, NUMERIC
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.arrays import Progress
from leasepm_core.support.units import list_text, percent_text

from .. import jobs
from ..display import show
from ..display.look import Measure
from ..display.tables import Amount, Cell, Table
from ..display.wording import in_sentence
from ..inputs import controls, fields
from ..state.links import KEYS
from . import charts
from .inputs import BREAKDOWNS, SidebarEdits, SidebarInput
from .subject import Subject

MOST_BARS = 12
_TOP = 3
_SPREAD = replace(
    KEYS["spread"],
    label="Move each input by",
    help="Each input is moved down and up by this much, one at a time. An input that was given "
    "as a range goes to the two ends of that range instead.",
)
_NOTES = {
    "zero": "At zero, so a percentage does not move it; try it under One input",
    "unused": "Not in use",
    "limit": "Moved only as far as its limit",
    "whole": "Moved by a whole number",
    "range": "The ends of its own range",
    "spare": "The part above demand is moved",
}
_IDLE = ("zero", "unused")
_SIZES = ("lease_length", "lease_gone", "machines")
"""The inputs that mostly scale the total."""


def swings_of(lease: StatedLease, spread: float, rule: Rule, progress: Progress) -> Tornado:
    """Each input moved down and up, with its two values as the lease's sidebar has them."""
    by_key = replace(rule, edited=SidebarEdits(lease, takes_facts=False))
    tornado = sensitivity.tornado(lease.scenario, spread, progress, rule=by_key)
    swings = []
    for swing in tornado.swings:
        moved = SidebarInput(lease, swing.key)
        if moved.fact == BREAKDOWNS:
            ends = moved.ends(spread)
            down, up = (rule.tried(rule.lease_at(lease.scenario, {swing.key: e})) for e in ends)
            swings.append(replace(swing, values=ends, policies=(down, up)))
        elif moved.fact:
            low, high = map(moved.from_scenario, swing.values)
            swings.append(replace(swing, values=(low, high), note=swing.note or "spare"))
        else:
            swings.append(swing)
    return Tornado(tornado.base, swings)


def section(subject: Subject) -> str | None:
    """The controls, the figures, the chart and its table. Returns the top three in words."""
    state, look, spread = subject.state, subject.look, subject.state.number("spread")
    outcome, choice = subject.pick("outcome", subject.outcomes)
    how_far = fields.number(_SPREAD, spread, look)
    fields.draw("tornado", [choice, how_far, controls.bound("with_length")], layout="row")
    tornado = jobs.run("Moving each input", swings_of, state.lease, spread, subject.rule)
    if tornado is None:
        return None
    labels, name = subject.inputs, subject.outcomes[outcome]
    keys = labels.keys() if state.value("with_length") else labels.keys() - set(_SIZES)
    swings = [swing for swing in tornado.ranked(outcome) if swing.key in keys]
    moving = [swing for swing in swings if swing.size(tornado.base, outcome)]
    failing = [swing for swing in swings if None in swing.policies and swing not in moving]
    _figures(tornado, moving[:_TOP], outcome, subject)
    drawn = moving[:MOST_BARS] + failing
    if drawn:
        figure = charts.tornado(tornado, drawn, outcome, subject)
        show.chart(figure, "The inputs, ranked by their effect")
    show.caption(_caption(tornado, drawn, outcome, subject))
    with show.fold("The table"):
        moved = [swing for swing in swings if swing.note not in _IDLE]
        show.table(_table(tornado, moved, outcome, subject, for_a_file=False))
        idle = [in_sentence(labels[swing.key]) for swing in swings if swing.note in _IDLE]
        if idle:
            show.caption(f"At zero or not in use, and so not moved: {list_text(idle)}.")
    every = partial(_table, tornado, swings, outcome, subject, for_a_file=True)
    show.download_csv("The table (CSV)", "tornado", every)
    if not moving:
        return f"{name} does not move with any one input"
    top = [in_sentence(labels[swing.key]) for swing in moving[:_TOP]]
    return f"{name} depends most on the {list_text(top)}"


def _input_measure(moved: SidebarInput, subject: Subject, digits: int) -> Measure:
    unit = subject.look.unit_for(moved.parameter, moved.value)
    return replace(subject.look, time_unit=unit).of(moved.parameter, digits)


def _figures(tornado: Tornado, top: list[Swing], outcome: str, subject: Subject) -> None:
    """For each of these inputs, the outcome at its lower value and at its higher."""
    figures, notes = {}, {}
    for swing in top:
        moved = subject.input(swing.key)
        label = moved.parameter.label
        ends = [
            subject.look.outcome_text(policy, outcome, tornado.base.period)
            if policy
            else "no answer"
            for policy in swing.policies
        ]
        figures[label] = " to ".join(ends)
        notes[label] = f"as it goes from {_input_measure(moved, subject, 3).span(*swing.values)}"
    show.metrics(figures, notes)


def _caption(tornado: Tornado, drawn: list[Swing], outcome: str, subject: Subject) -> str:
    base, spread = tornado.base, percent_text(subject.state.number("spread"))
    now = subject.look.outcome_text(base, outcome, base.period)
    if base.error and (base.visits or outcome != "period"):
        rough = replace(subject.measure(outcome, [base]), interval=False, most_digits=2)
        now = f"about {rough.text(getattr(base, outcome))}"
    sentences = [
        f"Each bar is the change from {now} {subject.policy_words} when one input moves by "
        f"{spread}."
    ]
    if any(swing.note == "range" for swing in drawn):
        sentences.append("An input that was given as a range goes to the ends of that range.")
    if any(swing.note == "spare" for swing in drawn):
        sentences.append("Of the capacity, only the part above demand moves.")
    return " ".join([*sentences, subject.caption])


def _table(
    tornado: Tornado, swings: list[Swing], outcome: str, subject: Subject, *, for_a_file: bool
) -> Table:
    """Each input's two values and their results. In a file, an input's name has its unit."""
    rows: list[list[Cell | Amount]] = []
    look, period = subject.look, tornado.base.period
    for swing in swings:
        moved = subject.input(swing.key)
        measure, label = _input_measure(moved, subject, 6), moved.parameter.label
        ends = [None if moved.value is None else Amount(end, measure) for end in swing.values]
        results = [
            Amount(getattr(policy, outcome), look.outcome(outcome, period, policy))
            if policy
            else "no answer"
            for policy in swing.policies
        ]
        rows.append([measure.title(label) if for_a_file else label, *ends, *results, _note(swing)])
    measure, name = look.outcome(outcome, period), subject.outcomes[outcome]
    results_columns = [(f"{name} at {end}", measure) for end in ("lower", "higher")]
    columns = [("Input", None), ("Lower", None), ("Higher", None), *results_columns, ("Note", None)]
    return Table("Each input, lower and higher", columns, rows)


def _note(swing: Swing) -> str:
    if NUMERIC[swing.key].clause == EXIT and swing.note != "unused":
        return "It has no price; One input shows its chance"
    if None in swing.policies:
        return "At one end, the inputs contradict each other or no policy works"
    return _NOTES.get(swing.note, "")
