"""“Try your own”: the user's policy and the plain intervals, priced against the optimum."""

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
"""Running hours as service books have them, times a power of ten."""


def section(found: Optima, look: Look) -> None:
    """The boxes, the verdict, the plain intervals on either side, and the cost of each buffer."""
    opened = bool(found.tried or found.problem)
    if not (fold := show.opened_fold("Try your own, or a plain interval", opened=opened)):
        return
    with fold:
        left, right = st.columns(2)
        with left:
            unit = look.period_unit(found.advised.period)
            controls.option("try_period", look, time_unit=unit, empty="Type an interval")
        if found.has_buffer:
            with right:
                controls.option("try_buffer", look, empty="The best")
        if found.problem:
            show.warn(found.problem)
        if found.tried:
            show.say(_verdict(found, found.tried, look), lead="Yours:")
            if untried := untried_words(found.scenario, found.tried.period, look):
                show.warn(untried)
        show.table(known_only(_schedules(found, look), found.scenario, look, found.blind))
        if found.has_buffer and not found.blind:
            chosen = found.tried or found.advised
            along = curves.buffer_curve(found.scenario, chosen)
            with st.container(width=640):
                show.chart(
                    charts.cost_against_buffer(along, chosen, bool(found.tried), look),
                    "The total cost against the buffer",
                )


def _verdict(found: Optima, own: Policy, look: Look) -> str:
    scenario, cost = found.scenario, look.costs_of(own).text(found.cost(own))
    words = policy_words(own, look, scenario, buffer=found.has_buffer)
    if found.blind:
        return f"{words} costs {look.whom(found.side)} {cost}."
    extra = extra_words(cached.against(scenario, own, found.advised), look, found.saving(own)[1])
    return f"{words} costs {cost}. That is {extra}."


def _plain(found: Optima) -> dict[str, Policy | None]:
    """The round intervals on either side of the best. None: the model does not allow it."""
    scenario, period = found.scenario, found.advised.period
    if scenario.schedule == "calendar":
        sides = (cached.calendar_schedules(scenario, period * each) for each in (0.999, 1.001))
        return dict([list(side.items())[at] for at, side in zip((0, -1), sides, strict=True)])
    size = 10.0 ** math.floor(math.log10(period / MONTHS_IN["hours"])) * MONTHS_IN["hours"]
    shorter = max(size * each for each in _ROUND if size * each < 0.999 * period)
    longer = min(size * each for each in _ROUND if size * each > 1.001 * period)
    plain: dict[str, Policy | None] = {}
    for each in (shorter, longer):
        name = f"Every {Look().period(each).removeprefix('1 ')}"
        plain[name] = None
        with suppress(ScenarioError):
            plain[name] = cached.evaluate(scenario, each)
    return plain


def _extra(found: Optima, policy: Policy | None, look: Look) -> list[Cell]:
    if policy is None or policy == found.advised:
        return [None, None]
    amount, within, error = found.saving(policy)
    if abs(amount) <= NOISE * error:
        return ["about the same", None]
    share = (
        None if found.blind else extra_of(cached.against(found.scenario, policy, found.advised))[1]
    )
    return [look.about(amount, within, error), share or None]


def _schedules(found: Optima, look: Look) -> Table:
    scenario, best = found.scenario, found.advised
    running, has_share = scenario.schedule == "running", not (found.blind or look.in_doubt)
    policies: dict[str, Policy | None] = {look.policy_name(next(iter(found.named()))): best}
    for name, policy in _plain(found).items():
        if not (policy and is_beyond_advice(scenario, policy.period)):
            policies[name] = policy
    rows: list[list[Cell]] = []
    for name, policy in (policies | ({"Yours": found.tried} if found.tried else {})).items():
        apart = calendar_words(scenario, policy.period) if policy and policy.visits else None
        extra = _extra(found, policy, look)[: 1 + has_share]
        rows.append([name, *policy_cells(policy, look), *extra, *[apart or None] * running])
    columns = [
        ("Schedule", None),
        *policy_columns(look, best.period),
        ("Extra cost", None),
        *[("Extra share", replace(PERCENT, digits=2))] * has_share,
        *[("On the calendar", None)] * running,
    ]
    return Table("Schedules against the optimum", columns, rows)
