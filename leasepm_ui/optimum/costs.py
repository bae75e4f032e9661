"""The main page's charts, with the tables behind them."""

import streamlit as st

from leasepm_core import Policy, Scenario, Solution, ageing, curves
from leasepm_core.policy import breakdown
from leasepm_core.solver import grid_periods
from leasepm_core.units import percent_text

from .. import cached
from ..display import show
from ..display.look import STOCK, Look
from ..display.tables import Table, policy_columns, terms_table
from . import charts


def against_period(
    scenario: Scenario, best: Solution, own: Policy | None, step: float | None, look: Look
) -> curves.Curve:
    """The first chart. Returns its curve."""
    curve = cached.cost_curve(scenario, best, (own.period,) if own else ())
    low, high = near = cached.near_best(scenario, best.joint)
    show.chart(
        charts.cost_against_period(curve, best, near, own, look),
        "The total, the lessor's and the lessee's cost against the period, with their optima",
    )
    times = look.times(best.joint.period)
    show.caption(
        f"Any period from {times.text(low)} to {times.text(high)} costs at most 1% more than the "
        "joint best. At each period the lessee holds its best buffer."
    )

    def table() -> Table:
        rows = curves.curve_at(scenario, grid_periods(scenario, step)) if step else curve
        return _curve_table(rows, best.joint, look)

    show.download_csv("The table behind the curve (CSV)", "curve", table)
    return curve


def _curve_table(curve: curves.Curve, joint: Policy, look: Look) -> Table:
    limits = [("Least buffer", STOCK), ("Most buffer", STOCK)]
    fields = ("period", "buffer", "lessor", "lessee", "total", "floor", "ceiling")
    rows = list(zip(*(getattr(curve, f)[curve.feasible].tolist() for f in fields), strict=True))
    return Table("Cost against the period", [*policy_columns(look, joint.period), *limits], rows)


def buffer_and_split(
    scenario: Scenario, best: Solution, curve: curves.Curve, own: Policy | None, look: Look
) -> None:
    """The second and the third chart, side by side."""
    left, right = st.columns(2, gap="medium")
    policies = best.by_side() | ({"Yours": own} if own else {})
    terms = {name: breakdown(scenario, p.period, p.buffer) for name, p in policies.items()}
    with left:
        show.header("The buffer")
        along = curves.buffer_curve(scenario, own or best.joint)
        show.chart(
            charts.buffers(curve, best.joint, along, own, look),
            "The best buffer against the period, and the total cost against the buffer",
        )
    with right:
        show.header("Who pays what")
        show.chart(charts.split(terms, look), "Each side's cost by term under each policy")
    with st.expander("Who pays what, as a table"):
        show.table(terms_table(terms, look))


def over_the_lease(scenario: Scenario, joint: Policy, step: float | None, look: Look) -> None:
    """What ageing and interest do, if either is in use."""
    if not ageing.in_use(scenario):
        return
    show.header("Over the lease")
    worth = cached.worth(scenario, joint, step)
    if (extra := worth.used_over_new) is not None:
        show.say(
            f"At an age of {look.time(scenario.initial_age)}, it costs {look.money(abs(extra))} "
            f"{'more' if extra >= 0 else 'less'} in total than a new one would.",
            lead="The used machine.",
        )
    if (saving := worth.better_pm_saves) is not None:
        show.say(
            f"One that removes {percent_text(worth.better_effectiveness)} of the age instead of "
            f"{percent_text(scenario.pm_effectiveness)} would {'save' if saving >= 0 else 'add'} "
            f"{look.money(abs(saving))} in total.",
            lead="A better PM.",
        )
    left, right = st.columns(2, gap="medium")
    with left:
        path = ageing.intensity_path(scenario, joint.period)
        show.chart(charts.intensity(*path, look), "The failure intensity over the lease")
        show.caption(
            "The failure intensity under the joint policy. It changes with wear, and each PM "
            f"takes some of the age back. At most {ageing.MOST_TEETH} cycles are drawn."
        )
    with right:
        years = ageing.yearly_costs(scenario, joint)
        show.chart(charts.yearly(*years, look), "Each side's cost year by year")
        show.caption(
            "The joint policy's cost year by year"
            + (", in present values." if scenario.discount_rate else ".")
        )
