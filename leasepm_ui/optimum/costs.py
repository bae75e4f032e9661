"""The main page's charts, with the tables behind them."""

import math

import numpy as np
import streamlit as st

from leasepm_core import Policy, Scenario, Solution
from leasepm_core.advice import ageing, curves
from leasepm_core.advice.evaluation import breakdown
from leasepm_core.advice.solver import grid_periods
from leasepm_core.lease.costs import CostTerms
from leasepm_core.support.units import percent_text

from .. import cached
from ..display import show
from ..display.charts import cost_against_period
from ..display.look import STOCK, Look, policy_name
from ..display.tables import Table, policy_columns, policy_table, terms_table
from ..display.words import basis
from ..state.links import State
from . import charts
from .answer import grid_step, today


def _policies(state: State, best: Solution, own: Policy | None) -> dict[str, Policy]:
    named = {"joint": best.joint, "Today": today(state), **best.by_side(), "Yours": own}
    return {name: policy for name, policy in named.items() if policy}


def _terms(scenario: Scenario, policies: dict[str, Policy]) -> dict[str, CostTerms[float]]:
    return {name: breakdown(scenario, p.period, p.buffer) for name, p in policies.items()}


def _near(scenario: Scenario, curve: curves.Curve, joint: Policy) -> list[tuple[float, float]]:
    """The stretches of periods that cost nearly as little as the best. A saw has one a tooth."""
    if scenario.model == "paper":
        return [cached.near_best(scenario, joint)]
    within = (curve.total <= joint.total_cost * (1 + curves.NEAR)) | (curve.period == joint.period)
    changes = np.flatnonzero(np.diff(within, prepend=False, append=False)).reshape(-1, 2)
    return [(curve.period[first], curve.period[after - 1]) for first, after in changes]


def _near_words(near: list[tuple[float, float]], joint: Policy, look: Look) -> str:
    low, high = near[0][0], near[-1][1]
    if high < 1.01 * low:
        return ""
    first, last = look.periods(joint.period).text(low), look.times(joint.period).text(high)
    return f": within 1% {'in its dips ' * (len(near) > 1)}from {first.split()[0]} to {last}"


def three_charts(state: State, best: Solution, own: Policy | None, look: Look) -> curves.Curve:
    """The cost against the period, and beside it the buffer and the split. Returns the curve."""
    scenario = state.scenario
    framed = Solution(*(best.joint if p.at_edge else p for p in best.by_side().values()))
    curve = cached.cost_curve(scenario, framed, (own.period,) if own else ())
    near = _near(scenario, curve, best.joint)
    costs = cost_against_period(scenario, curve, best, near, own, look)
    buffers = charts.buffers(scenario, curve, best.joint, own, look)
    policies = _policies(state, best, own)
    if "Today" in policies and best.lessor == best.joint:
        del policies["lessor"]
    split = charts.split(_terms(scenario, policies), look)
    left, right = st.container(key="instrument").columns([8, 7])
    with left:
        show.header(f"Cost against the period{_near_words(near, best.joint, look)}")
        show.chart(costs, "The total and each side's cost against the period, with their optima")
    with right:
        show.header("The buffer")
        show.chart(buffers, "The best buffer against the period")
        show.header("Who pays what")
        show.chart(split, "Each side's cost by term under each policy")
    return curve


def tables(
    state: State, best: Solution, curve: curves.Curve, own: Policy | None, look: Look
) -> None:
    """The three policies, their costs by term, and the curve as a file."""
    if not (fold := show.opened_fold("The figures, as tables")):
        return
    scenario, step, policies = state.scenario, grid_step(state), _policies(state, best, own)

    def curve_table() -> Table:
        rows = curves.curve_at(scenario, grid_periods(scenario, step)) if step else curve
        return _curve_table(rows, best.joint, look)

    with fold:
        names = {name: policy_name(name, policy) for name, policy in policies.items()}
        show.table(policy_table("Policies", {names[n]: p for n, p in policies.items()}, look))
        errors = {name: look.costs_of(policy) for name, policy in policies.items()}
        show.table(terms_table(_terms(scenario, policies), look, errors))
        show.caption(f"{basis(scenario, look)} What a side receives is negative.")
        show.download_csv("The table behind the curve (CSV)", "curve", curve_table)


def _curve_table(curve: curves.Curve, joint: Policy, look: Look) -> Table:
    period, buffer, *costs = policy_columns(look, joint.period)
    columns = [
        period,
        (buffer[0], look.stock(joint)),
        *((title, look.costs_of(joint)) for title, _ in costs),
        ("Least buffer", STOCK),
        ("Most buffer", STOCK),
    ]
    fields = ("period", "buffer", "lessor", "lessee", "total", "floor", "ceiling")
    rows = [
        [value if math.isfinite(value) else None for value in row]
        for row in zip(*(getattr(curve, f)[curve.feasible].tolist() for f in fields), strict=True)
    ]
    return Table("Cost against the period", columns, rows)


def over_the_lease(state: State, joint: Policy, look: Look) -> None:
    """What ageing and interest do, if either is in use."""
    scenario = state.scenario
    if not ageing.in_use(scenario) or not (fold := show.opened_fold("Ageing, year by year")):
        return
    left, right = fold.columns(2, gap="medium")
    with left:
        path = ageing.intensity_path(scenario, joint.period)
        show.chart(charts.intensity(*path, look), "The failure intensity over the lease")
    with right:
        years = ageing.yearly_costs(scenario, joint)
        show.chart(charts.yearly(*years, look), "Each side's cost year by year")
    worth, money = cached.worth(scenario, joint, grid_step(state)), look.costs_of(joint)
    with fold:
        if (extra := worth.used_over_new) is not None:
            show.say(
                f"At an age of {look.time(scenario.initial_age)}, it costs "
                f"{money.text(abs(extra))} {'more' if extra >= 0 else 'less'} than a new one.",
                lead="The used machine.",
            )
        if (saving := worth.better_pm_saves) is not None:
            show.say(
                f"One that removes {percent_text(worth.better_effectiveness)} of the age instead "
                f"of {percent_text(scenario.pm_effectiveness)} would "
                f"{'save' if saving >= 0 else 'add'} {money.text(abs(saving))}.",
                lead="A better PM.",
            )
