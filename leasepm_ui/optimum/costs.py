"""The main page's charts, with the tables behind them."""

import math
from functools import lru_cache, partial

import numpy as np
import streamlit as st

from leasepm_core import Policy, Scenario, Solution
from leasepm_core.advice import curves, doubt
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.advice.solver import grid_periods
from leasepm_core.lease.costs import CostTerms
from leasepm_core.lease.evidence import longest_advised
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.support.arrays import Array

from .. import cached
from ..display import show
from ..display.charts import cost_against_period, smooth_band
from ..display.look import STOCK, Look
from ..display.tables import Table, known_only, policy_columns, policy_table, terms_table
from ..display.wording import basis, capital
from . import charts
from .optima import Optima

_COSTS = "The costs against the service interval, with the lowest of each"


def _terms(scenario: Scenario, policies: dict[str, Policy]) -> dict[str, CostTerms[float]]:
    return {name: breakdown(scenario, p.period, p.buffer) for name, p in policies.items()}


def curve_of(optima: Optima) -> curves.Curve:
    """The costs over a range of intervals that holds each optimum, today's and the user's."""
    advised, others = optima.advised, optima.best.by_side().values()
    if optima.blind and advised.at_edge and optima.today:
        advised = optima.today
    framed = Solution(*(advised if optima.blind or p.at_edge else p for p in others))
    also = tuple(policy.period for policy in (optima.today, optima.tried) if policy)
    return cached.cost_curve(optima.scenario, framed, also)


@lru_cache(maxsize=32)
def band_of(optima: Optima) -> tuple[Array, Array]:
    """Where the cost lies four times in five at each interval, given the uncertain inputs."""
    curve = curve_of(optima)
    means = getattr(curve, optima.side)
    own = optima.side, means
    low, high = doubt.band(optima.scenario, curve.period, curve.buffer, curve.total, own)
    return smooth_band(curve.period, low, means, high)


def _near(scenario: Scenario, curve: curves.Curve, joint: Policy) -> list[tuple[float, float]]:
    """The stretches of periods that cost nearly as little as the best. There may be several."""
    if scenario.model == "paper":
        return [cached.near_best(scenario, joint)]
    within = (curve.total <= joint.total_cost * (1 + curves.NEAR)) | (curve.period == joint.period)
    within &= curve.period <= max(longest_advised(scenario), joint.period)
    changes = np.flatnonzero(np.diff(within, prepend=False, append=False)).reshape(-1, 2)
    return [(curve.period[first], curve.period[after - 1]) for first, after in changes]


def _heading(optima: Optima, near: list[tuple[float, float]], look: Look) -> str:
    if optima.blind:
        return f"{capital(look.whose(optima.side))} cost against the interval"
    if not near:
        return "Cost against the interval, with the likely range of the total"
    low, high = near[0][0], near[-1][1]
    if len(near) > 1:
        return "Cost against the interval: each drop is one visit fewer"
    if high < 1.01 * low:
        return "Cost against the interval"
    intervals = look.periods(optima.advised.period).span(low, high)
    return f"Intervals of {intervals} cost within 1% of the best"


def instrument(optima: Optima, look: Look) -> None:
    """The cost against the interval, and beside it the buffer and the split."""
    scenario, curve, policies = optima.scenario, curve_of(optima), optima.named()
    near = [] if optima.blind or look.in_doubt else _near(scenario, curve, optima.advised)
    only = optima.side if optima.blind else ""
    costs = cost_against_period(
        scenario,
        curve,
        optima.best,
        near,
        optima.tried,
        look,
        today=optima.today,
        only=only,
        marked=tuple(policies),
        band=band_of(optima) if look.in_doubt else None,
    )
    if optima.today and not optima.blind:  # a side that agrees needs no bars of its own
        policies = {n: p for n, p in policies.items() if n not in OTHER_SIDE or p != optima.advised}
    split = charts.split(_terms(scenario, policies), optima.blind, look, tall=not optima.has_buffer)
    left, right = st.container(key="instrument").columns([8, 7])
    with left:
        show.header(_heading(optima, near, look))
        show.live_chart(costs, _COSTS)
    with right:
        if optima.has_buffer:
            show.header("The best buffer (safety stock) at each interval")
            buffers = charts.buffers(scenario, curve, optima.advised, optima.tried, look, only)
            show.live_chart(buffers, "The best buffer against the interval")
        show.header("Who pays what" if not only else f"What {look.does(only, 'pay')}")
        show.live_chart(split, "The costs by term under each policy")


def tables(optima: Optima, look: Look) -> None:
    """The policies, their costs by term, and the curve as a file."""
    fold = show.opened_fold("The figures, as tables")
    if not fold:
        return
    scenario, policies = optima.scenario, optima.named(in_full=True)
    with fold:
        named = {look.policy_name(name, policy): policy for name, policy in policies.items()}
        show.table(known_only(policy_table("Policies", named, look), scenario, look, optima.blind))
        errors = {name: look.costs_of(policy) for name, policy in policies.items()}
        show.table(terms_table(_terms(scenario, policies), look, errors, optima.blind))
        notes = [basis(scenario, look)]
        if look.in_doubt:
            notes.append("Each is an average over the ranges of the uncertain inputs.")
        show.caption(" ".join(notes))
        build = partial(_curve_table, optima, look)
        show.download_csv("The table behind the curve (CSV)", "curve", build)


def _curve_table(optima: Optima, look: Look) -> Table:
    scenario, best = optima.scenario, optima.advised
    on_grid = optima.step and curves.curve_at(scenario, grid_periods(scenario, optima.step))
    curve, money = on_grid or curve_of(optima), look.costs_of(best)
    period, buffer, *costs = policy_columns(look, best.period)
    columns = [
        (period[0], look.periods(best.period).exact()),
        (buffer[0], look.stock(best)),
        *((title, money) for title, _ in costs),
    ]
    values = [curve.period, curve.buffer, curve.lessor, curve.lessee, curve.total]
    if optima.has_buffer:
        columns += [("Least buffer", STOCK), ("Most buffer", STOCK)]
        values += [curve.floor, curve.ceiling]
    if look.in_doubt:
        columns += [(f"{look.cost_name(optima.side)}, {end} end", money) for end in ("low", "high")]
        values += band_of(optima)
    rows = [
        [value if math.isfinite(value) else None for value in row]
        for row in np.array(values).T[curve.feasible].tolist()
    ]
    table = Table("Cost against the interval", columns, rows)
    return known_only(table, scenario, look, optima.blind)
