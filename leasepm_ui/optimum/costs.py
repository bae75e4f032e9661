"""The main page's charts, with the tables behind them."""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
import streamlit as st

from leasepm_core import Policy, Scenario, Solution
from leasepm_core.advice import curves, doubt
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.advice.solver import grid_periods
from leasepm_core.lease.costs import CostTerms
from leasepm_core.lease.evidence import longest_advised
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.support.arrays import Array

from .. import cached
from ..display import show
from ..display.charts import cost_against_period
from ..display.look import STOCK, Look
from ..display.tables import Table, known_only, policy_columns, policy_table, terms_table
from ..display.wording import basis, capital
from ..state import session
from . import charts
from .optima import Optima

_COSTS = "The costs against the service interval, with the lowest of each"


def _terms(scenario: Scenario, policies: dict[str, Policy]) -> dict[str, CostTerms[float]]:
    return {name: breakdown(scenario, p.period, p.buffer) for name, p in policies.items()}


def _curve(found: Optima) -> curves.Curve:
    """Over the optima that are low points, today's interval and the user's."""
    advised, others = found.advised, found.best.by_side().values()
    if found.blind and advised.at_edge and found.today:
        advised = found.today
    framed = Solution(*(advised if found.blind or p.at_edge else p for p in others))
    also = tuple(policy.period for policy in (found.today, found.tried) if policy)
    return cached.cost_curve(found.scenario, framed, also)


@lru_cache(maxsize=32)
def _band(found: Optima) -> tuple[Array, Array]:
    curve = _curve(found)
    own = found.side, getattr(curve, found.side)
    return doubt.band(found.scenario, curve.period, curve.buffer, curve.total, own)


def _without_prices(scenario: Scenario) -> dict[str, object]:
    inputs = scenario.changes().items()
    return {key: value for key, value in inputs if PARAMETERS[key].known_by not in OTHER_SIDE}


def _near(scenario: Scenario, curve: curves.Curve, joint: Policy) -> list[tuple[float, float]]:
    """The stretches of periods that cost nearly as little as the best. A saw has one a tooth."""
    if scenario.model == "paper":
        return [cached.near_best(scenario, joint)]
    within = (curve.total <= joint.total_cost * (1 + curves.NEAR)) | (curve.period == joint.period)
    within &= curve.period <= max(longest_advised(scenario), joint.period)
    changes = np.flatnonzero(np.diff(within, prepend=False, append=False)).reshape(-1, 2)
    return [(curve.period[first], curve.period[after - 1]) for first, after in changes]


def _heading(found: Optima, near: list[tuple[float, float]], look: Look) -> str:
    if found.blind:
        return f"{capital(look.whose(found.side))} cost against the interval"
    if not near:
        return "Cost against the interval, and where the total could be"
    low, high = near[0][0], near[-1][1]
    if len(near) > 1:
        return "Cost against the interval: each drop is one visit fewer"
    if high < 1.01 * low:
        return "Cost against the interval"
    intervals = look.periods(found.advised.period).span(low, high)
    return f"Intervals of {intervals} cost within 1% of the best"


def instrument(found: Optima, look: Look) -> Callable[[], None]:
    """The cost against the interval, and beside it the buffer and the split.

    Returns what adds the band of doubt, which comes last if it needs new leases. After a change
    of price it needs none, and is quicker to work out than the chart is to draw twice.
    """
    scenario, curve, policies = found.scenario, _curve(found), found.named()
    near = [] if found.blind or look.in_doubt else _near(scenario, curve, found.advised)
    only = found.side if found.blind else ""
    costs = partial(cost_against_period, scenario, curve, found.best, near, found.tried, look)
    costs = partial(costs, today=found.today, only=only, marked=tuple(policies))
    if found.today and not found.blind:  # a side that agrees needs no bars of its own
        policies = {n: p for n, p in policies.items() if n not in OTHER_SIDE or p != found.advised}
    split = charts.split(_terms(scenario, policies), found.blind, look, tall=not found.has_buffer)
    drawn = session.memory("band")
    band_is_due = look.in_doubt and drawn.get("for") != _without_prices(scenario)
    left, right = st.container(key="instrument").columns([8, 7])
    with left:
        show.header(_heading(found, near, look))
        with (place := st.empty()):
            band = _band(found) if look.in_doubt and not band_is_due else None
            show.chart(costs(band=band), _COSTS)
    with right:
        if found.has_buffer:
            show.header("The buffer")
            buffers = charts.buffers(scenario, curve, found.advised, found.tried, look, only)
            show.chart(buffers, "The best buffer against the interval")
        show.header("Who pays what" if not only else f"What {look.does(only, 'pay')}")
        show.chart(split, "The costs by term under each policy")

    def add_the_band() -> None:
        if band_is_due:
            with place:
                show.chart(costs(band=_band(found)), _COSTS)
            drawn["for"] = _without_prices(scenario)

    return add_the_band


def tables(found: Optima, look: Look) -> None:
    """The policies, their costs by term, and the curve as a file."""
    if not (fold := show.opened_fold("The figures, as tables")):
        return
    scenario, policies = found.scenario, found.named(in_full=True)
    with fold:
        named = {look.policy_name(name, policy): policy for name, policy in policies.items()}
        show.table(known_only(policy_table("Policies", named, look), scenario, look, found.blind))
        errors = {name: look.costs_of(policy) for name, policy in policies.items()}
        show.table(terms_table(_terms(scenario, policies), look, errors, found.blind))
        means = " Each is a mean over the doubt about the inputs." * look.in_doubt
        show.caption(f"{basis(scenario, look)}{means}")
        build = partial(_curve_table, found, look)
        show.download_csv("The table behind the curve (CSV)", "curve", build)


def _curve_table(found: Optima, look: Look) -> Table:
    scenario, best = found.scenario, found.advised
    on_grid = found.step and curves.curve_at(scenario, grid_periods(scenario, found.step))
    curve, money = on_grid or _curve(found), look.costs_of(best)
    period, buffer, *costs = policy_columns(look, best.period)
    columns = [
        (period[0], look.periods(best.period).exact()),
        (buffer[0], look.stock(best)),
        *((title, money) for title, _ in costs),
    ]
    values = [curve.period, curve.buffer, curve.lessor, curve.lessee, curve.total]
    if found.has_buffer:
        columns += [("Least buffer", STOCK), ("Most buffer", STOCK)]
        values += [curve.floor, curve.ceiling]
    if look.in_doubt:
        columns += [(f"{look.cost_name(found.side)}, {end} end", money) for end in ("low", "high")]
        values += _band(found)
    rows = [
        [value if math.isfinite(value) else None for value in row]
        for row in np.array(values).T[curve.feasible].tolist()
    ]
    table = Table("Cost against the interval", columns, rows)
    return known_only(table, scenario, look, found.blind)
