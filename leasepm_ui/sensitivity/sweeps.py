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
    places = [st.container()]
    if len(figures) > 1:
        left, right = st.columns([8, 7])
        places = [left, right, right]
    for place, (name, figure) in zip(places, figures.items(), strict=False):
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


def _span(policies: charts.Policies, outcome: str, subject: Subject) -> tuple[str, str] | None:
    """The least and the most of an outcome, in words. Within the noise they are the same."""
    ranked = sorted(filter(None, policies), key=lambda policy: getattr(policy, outcome))
    if not ranked:
        return None
    least, most = ranked[0], ranked[-1]
    low, high = (subject.look.outcome_text(end, outcome, least.period) for end in (least, most))
    noise = least.error + most.error if outcome.endswith("_cost") else 0.0
    if low != high and getattr(most, outcome) - getattr(least, outcome) < 2 * noise:
        return f"about {low}", f"about {low}"
    return low, high


def _extent(policies: charts.Policies, outcome: str, subject: Subject) -> str | None:
    """How far an outcome moves, as a heading."""
    span = _span(policies, outcome, subject)
    if span is None:
        return None
    low, high = span
    extent = f"stays at {low}" if low == high else f"runs from {low} to {high}"
    return f"{subject.outcomes[outcome]} {subject.policy_words} {extent}"


def _figures(policies: charts.Policies, in_the_heading: str, subject: Subject) -> None:
    """How far each of the other outcomes moves."""
    figures = {}
    for outcome, name in subject.outcomes.items():
        span = _span(policies, outcome, subject)
        if span is None or outcome == in_the_heading:
            continue
        low, high = span
        number, _, unit = low.partition(" ")
        if low == high:
            figures[name] = low
        else:
            figures[name] = f"{number if unit and high.endswith(unit) else low} to {high}"
    show.metrics(figures)


def _missing(policies: charts.Policies, what: str) -> str:
    count = sum(policy is None for policy in policies)
    if not count:
        return ""
    return (
        f"At {count} of the {len(policies)} {what} the inputs contradict each other or no policy "
        "works."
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
        _figures(policies, f"{subject.side}_cost", subject)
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
        columns += [("Likely range from", look.cost), ("Likely range to", look.cost)]
        for row, point in zip(rows, points, strict=True):
            ends = [Amount(end, look.doubted(point.within)) for end in point.within or ()]
            row += ends or [None, None]
    if any(point.exits is not None for point in points):
        columns.append(("Right to leave arises", PERCENT))
        for row, point in zip(rows, points, strict=True):
            row.append(point.exits and round(point.exits, 2))
    return subject.known(Table("Along one input", columns, rows))


def study(subject: Subject) -> str | None:
    """One of the paper's two studies, on its own example and by its own formulas."""
    key, unit = subject.state.text("view"), subject.look.time_unit or "months"
    values, look = tuple(printed_tables.study_values(key)), Look(subject.look.currency, unit)
    show.caption(
        "This is the paper's own example on its grid, recomputed, whatever the sidebar holds."
    )
    fine = tuple(sorted({*values, *sensitivity.steps(key, values[0], values[-1], 2 * POINTS)}))
    exact = jobs.run("Trying each value", sensitivity.sweep, Scenario(), key, fine)
    on_grid = jobs.run(
        "Trying the grid", sensitivity.sweep, Scenario(), key, values, printed_tables.STEP
    )
    if exact is None or on_grid is None:
        return None
    varied = Varied(key, NUMERIC[key].label, fine, look.of(NUMERIC[key]))
    example = Subject(State(), look)
    _figures(on_grid, "period", example)
    _charts(example, varied, list(map(Point, exact)), (values, on_grid))
    printed: list[Policy | None] = [exact[fine.index(value)] for value in values]
    rows: list[list[Cell]] = [
        [value, method, *policy_cells(policy)]
        for method, policies in (("grid", on_grid), ("exact", printed))
        for value, policy in zip(values, policies, strict=True)
    ]
    columns = [varied.column, ("Method", None), *policy_columns(look, printed_tables.STEP)]
    show.table_with_csv(f"study-{key}", Table("The paper's study", columns, rows))
    first, *_, last = (look.period(policy.period) for policy in on_grid if policy)
    return f"As the {varied.label.lower()} rises, the paper's interval goes from {first} to {last}"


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
    _figures(cells, outcome, subject)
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
