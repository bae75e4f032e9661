"""The policy along one input or two: the sweep, the paper's studies, and the map."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import streamlit as st

from leasepm_core import Policy, Scenario
from leasepm_core.advice import sensitivity
from leasepm_core.advice.sensitivity import Rule
from leasepm_core.formulas import printed_tables
from leasepm_core.lease.doubt import doubts
from leasepm_core.lease.scenario import EXIT, NUMERIC
from leasepm_core.plant.guarantee import Windows
from leasepm_core.support.arrays import Progress

from .. import jobs
from ..display import show
from ..display.look import PERCENT, Look
from ..display.measures import Range
from ..display.style import Figure
from ..display.tables import Amount, Cell, Table, policy_cells, policy_columns
from ..state.links import State
from . import charts
from .subject import Subject
from .varied import POINTS, Varied, ask

MAP_SIDE, MAP_SIDE_IN_DOUBT = 20, 10


@dataclass(frozen=True)
class Point:
    """The policy at one value, the range of its cost, and the chance of the right to leave."""

    policy: Policy | None
    within: Range | None = None
    exits: float | None = None


def _points(
    scenario: Scenario, key: str, values: Sequence[float], rule: Rule, side: str, progress: Progress
) -> list[Point]:
    points = []
    for done, value in enumerate(values):
        progress(done / len(values))
        lease = rule.lease_at(scenario, {key: value})
        policy, within, exits = rule.tried(lease), None, None
        if lease and policy and doubts(lease):
            within = sensitivity.cost_range(lease, policy, side)
        if lease and policy and NUMERIC[key].clause == EXIT:
            chance = Windows(lease, policy.period).price(lease.uptime_target).exits
            exits = chance.value if chance else 0.0
        points.append(Point(policy, within, exits))
    return points


def _beside(figures: dict[str, Figure], varied: Varied) -> None:
    """The first chart, and the others in a column beside it."""
    left, *right = st.columns([8, 7]) if len(figures) > 1 else [st.container()]
    for place, (name, figure) in zip([left, *right * 2], figures.items(), strict=False):
        with place:
            show.chart(figure, f"{name} against {varied.label}")


def _charts(
    subject: Subject,
    varied: Varied,
    points: Sequence[Point],
    on_grid: tuple[Sequence[float], charts.Policies] | None = None,
) -> None:
    policies, names = [point.policy for point in points], subject.outcomes
    costs = charts.costs(varied, policies, [point.within for point in points], on_grid, subject)
    figures = {subject.look.cost_name(subject.side): costs}
    chosen = [outcome for outcome in ("period", "buffer") if outcome in names]
    for outcome in chosen:
        measure, alone = subject.measure(outcome, policies), len(chosen) == 1
        figures[names[outcome]] = charts.choice(varied, outcome, policies, on_grid, measure, alone)
    _beside(figures, varied)


def _extent(policies: charts.Policies, outcome: str, subject: Subject) -> str | None:
    """From the least of an outcome to the most."""
    found = sorted(filter(None, policies), key=lambda policy: getattr(policy, outcome))
    if not found:
        return None
    ends = (found[0], found[-1])
    low, high = (subject.look.outcome_text(end, outcome, found[0].period) for end in ends)
    noise = (ends[0].error + ends[1].error) * outcome.endswith("_cost")
    same = low == high or getattr(ends[1], outcome) - getattr(ends[0], outcome) < 2 * noise
    extent = f"stays at {'about ' * (low != high)}{low}" if same else f"runs from {low} to {high}"
    return f"{subject.outcomes[outcome]} {subject.policy_words} {extent}"


def _missing(policies: charts.Policies, what: str) -> str:
    count = sum(policy is None for policy in policies)
    return f"At {count} of the {len(policies)} {what} the terms clash or no policy works." * (
        count > 0
    )


def sweep(subject: Subject) -> str | None:
    """The policy and its costs along one input."""
    varied = ask(subject, "vary", POINTS)
    rule, at, today = subject.rule, subject.policy_words, subject.state.optional("offer_period")
    if today and NUMERIC[varied.key].clause == EXIT:  # which has no say in the best interval
        rule, at = replace(rule, period=today), "as serviced today"
    arguments = subject.scenario, varied.key, varied.values, rule, subject.side
    if (points := jobs.run("Trying each value", _points, *arguments)) is None:
        return None
    policies = [point.policy for point in points]
    if missing := _missing(policies, "values"):
        show.warn(missing)
    if chances := [point.exits for point in points if point.exits is not None]:
        figure = charts.exits(varied, [point.exits for point in points])
        show.chart(figure, f"The chance of the right to leave against {varied.label}")
        span = PERCENT.span(round(min(chances), 2), round(max(chances), 2))
        answer: str | None = f"The right to leave arises in {span} of leases, {at}"
        show.caption("It has no price, and changes no cost.")
    else:
        _charts(subject, varied, points)
        answer = _extent(policies, f"{subject.side}_cost", subject)
        show.caption(subject.caption)
    show.table_with_csv("sweep", _table(subject, varied, points))
    return answer


def _table(subject: Subject, varied: Varied, points: Sequence[Point]) -> Table:
    look, period = subject.look, next((p.policy.period for p in points if p.policy), 1.0)
    columns = [varied.column, *policy_columns(look, period)]
    rows: list[list[Cell | Amount]] = [
        [value, *policy_cells(point.policy, look)]
        for value, point in zip(varied.values, points, strict=True)
    ]
    if any(point.within for point in points):
        columns += [("Could be as low as", look.cost), ("Or as high as", look.cost)]
        for row, point in zip(rows, points, strict=True):
            ends = [Amount(end, look.doubted(point.within)) for end in point.within or ()]
            row += ends or [None, None]
    if any(point.exits is not None for point in points):
        columns.append(("Right to leave arises", PERCENT))
        for row, point in zip(rows, points, strict=True):
            row.append(point.exits and round(point.exits, 2))
    return subject.known(Table("Along one input", columns, rows))


def study(subject: Subject) -> None:
    """One of the paper's two studies, on its own example and by its own model."""
    key, unit = subject.state.text("view"), subject.look.time_unit or "months"
    values, look = tuple(printed_tables.study_values(key)), Look(subject.look.currency, unit)
    show.caption("Recomputed by the paper's model on its own example, whatever the sidebar holds.")
    fine = tuple(sorted({*values, *sensitivity.steps(key, values[0], values[-1], 2 * POINTS)}))
    exact = jobs.run("Trying each value", sensitivity.sweep, Scenario(), key, fine)
    on_grid = jobs.run(
        "Trying the grid", sensitivity.sweep, Scenario(), key, values, printed_tables.STEP
    )
    if exact is None or on_grid is None:
        return
    varied = Varied(key, fine, look.of(NUMERIC[key]))
    _charts(Subject(State(), look), varied, list(map(Point, exact)), (values, on_grid))
    printed: list[Policy | None] = [exact[fine.index(value)] for value in values]
    rows: list[list[Cell]] = [
        [value, method, *policy_cells(policy)]
        for method, policies in (("grid", on_grid), ("exact", printed))
        for value, policy in zip(values, policies, strict=True)
    ]
    columns = [varied.column, ("Method", None), *policy_columns(look, printed_tables.STEP)]
    show.table_with_csv(f"study-{key}", Table("The paper's study", columns, rows))


def _grid(
    scenario: Scenario, across: Varied, up: Varied, rule: Rule, progress: Progress
) -> list[list[Policy | None]]:
    axes = across.key, across.values, up.key, up.values
    return sensitivity.grid_map(scenario, *axes, progress, rule=rule)


def grid_map(subject: Subject) -> str | None:
    """An outcome over two inputs."""
    scenario, look = subject.scenario, subject.look
    side = MAP_SIDE_IN_DOUBT if doubts(scenario) else MAP_SIDE
    outcome, choice = subject.pick("outcome", subject.outcomes)
    across, up = ask(subject, "vary", side, choice), ask(subject, "vary2", side)
    if (rows := jobs.run("Mapping", _grid, scenario, across, up, subject.rule)) is None:
        return None
    cells, name = [policy for row in rows for policy in row], subject.outcomes[outcome]
    figure = charts.grid_map(across, up, rows, outcome, name, subject.measure(outcome, cells))
    show.chart(figure, f"{name} over {across.label} and {up.label}")
    show.caption(f"{_missing(cells, 'cells, marked ×,')} {subject.caption}".strip())
    period = next((policy.period for policy in cells if policy), 1.0)
    columns = [across.column, up.column, *policy_columns(look, period)]
    lines = [
        [x, y, *policy_cells(policy, look)]
        for y, row in zip(up.values, rows, strict=True)
        for x, policy in zip(across.values, row, strict=True)
    ]
    show.table_with_csv("map", subject.known(Table("Over two inputs", columns, lines)))
    return _extent(cells, outcome, subject)
