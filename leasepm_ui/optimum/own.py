"""The user's own interval and buffer, and the nearest round intervals, against the optimum."""

import math
from contextlib import suppress
from dataclasses import replace

import streamlit as st

from leasepm_core import Policy, ScenarioError
from leasepm_core.advice import curves
from leasepm_core.lease.evidence import is_beyond_advice
from leasepm_core.lease.results import NOISE
from leasepm_core.support.units import MONTHS_IN

from .. import cached
from ..deals.verdicts import untried_words
from ..display import show
from ..display.look import PERCENT, Look
from ..display.tables import Cell, Table, known_only, policy_cells, policy_columns
from ..display.wording import calendar_words, extra_of, extra_words, policy_words
from ..inputs import controls
from . import charts
from .optima import Optima

_ROUND = (0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15)
"""Intervals as service books have them, times a power of ten."""


def section(optima: Optima, look: Look) -> None:
    """The boxes, the verdict, the round intervals on either side, and the cost of each buffer."""
    opened = bool(optima.tried or optima.problem)
    fold = show.opened_fold("Try your own interval, or a round one", opened=opened)
    if not fold:
        return
    with fold:
        left, right = st.columns(2)
        with left:
            unit = look.period_unit(optima.advised.period)
            controls.option("try_period", look, time_unit=unit, empty="Type an interval")
        if optima.has_buffer:
            with right:
                controls.option("try_buffer", look, empty="The best")
        if optima.problem:
            show.warn(optima.problem)
        if optima.tried:
            show.say(_verdict(optima, optima.tried, look), lead="Yours:")
            if untried := untried_words(optima.scenario, optima.tried.period, look):
                show.warn(untried)
        show.table(known_only(_schedules(optima, look), optima.scenario, look, optima.blind))
        if optima.has_buffer and not optima.blind:
            chosen = optima.tried or optima.advised
            along = curves.buffer_curve(optima.scenario, chosen)
            with st.container(width=640):
                show.chart(
                    charts.cost_against_buffer(along, chosen, bool(optima.tried), look),
                    "The total cost against the buffer",
                )


def _verdict(optima: Optima, own: Policy, look: Look) -> str:
    scenario, cost = optima.scenario, look.costs_of(own).text(optima.cost(own))
    words = policy_words(own, look, scenario, buffer=optima.has_buffer)
    if optima.blind:
        return f"{words} costs {look.whom(optima.side)} {cost}."
    extra = extra_words(cached.against(scenario, own, optima.advised), look, optima.saving(own)[1])
    return f"{words} costs {cost}. That is {extra}."


def _round_intervals(optima: Optima, look: Look) -> dict[str, Policy | None]:
    """The round intervals on either side of the best. None: the model does not allow it."""
    scenario, period = optima.scenario, optima.advised.period
    if scenario.schedule == "calendar":
        sides = (cached.calendar_schedules(scenario, period * each) for each in (0.999, 1.001))
        return dict([list(side.items())[at] for at, side in zip((0, -1), sides, strict=True)])
    unit = look.period_unit(period) if look.textbook else "hours"
    size = 10.0 ** math.floor(math.log10(period / MONTHS_IN[unit])) * MONTHS_IN[unit]
    shorter = max(size * each for each in _ROUND if size * each < 0.999 * period)
    longer = min(size * each for each in _ROUND if size * each > 1.001 * period)
    plain: dict[str, Policy | None] = {}
    for each in (shorter, longer):
        name = f"Every {Look(time_unit=unit).period(each).removeprefix('1 ')}"
        plain[name] = None
        with suppress(ScenarioError):
            plain[name] = cached.evaluate(scenario, each)
    return plain


def _extra(optima: Optima, policy: Policy | None, look: Look) -> list[Cell]:
    if policy is None or policy == optima.advised:
        return [None, None]
    amount, within, error = optima.saving(policy)
    if abs(amount) <= NOISE * error:
        return ["about the same", None]
    share = (
        None
        if optima.blind
        else extra_of(cached.against(optima.scenario, policy, optima.advised))[1]
    )
    return [look.about(amount, within, error), share or None]


def _schedules(optima: Optima, look: Look) -> Table:
    scenario, best = optima.scenario, optima.advised
    running, has_share = scenario.schedule == "running", not (optima.blind or look.in_doubt)
    policies: dict[str, Policy | None] = {look.policy_name(next(iter(optima.named()))): best}
    for name, policy in _round_intervals(optima, look).items():
        if not (policy and is_beyond_advice(scenario, policy.period)):
            policies[name] = policy
    if optima.tried:
        policies["Yours"] = optima.tried
    columns = [("Schedule", None), *policy_columns(look, best.period), ("Extra cost", None)]
    if has_share:
        columns.append(("Extra share", replace(PERCENT, digits=2)))
    if running:
        columns.append(("On the calendar", None))
    rows: list[list[Cell]] = []
    for name, policy in policies.items():
        extra, share = _extra(optima, policy, look)
        row = [name, *policy_cells(policy, look), extra]
        if has_share:
            row.append(share)
        if running:
            apart = calendar_words(scenario, policy.period) if policy and policy.visits else ""
            row.append(apart or None)
        rows.append(row)
    return Table("Schedules against the optimum", columns, rows)
