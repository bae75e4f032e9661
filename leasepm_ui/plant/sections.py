"""The plant page: one lease, many leases, and the policy that is best on the real line."""

import streamlit as st

from leasepm_core import Policy, ScenarioError
from leasepm_core.plant import timeline
from leasepm_core.plant.optimum import PlantOptimum, optimum_with_map
from leasepm_core.plant.risk import Risk, assess
from leasepm_core.plant.simulation import check_work, events_a_lease
from leasepm_core.units import count_text

from .. import cached, frame, work
from ..display import show
from ..display.look import COST_NAMES, STOCK, Look
from ..display.tables import Table, policy_cells, policy_columns
from ..display.words import basis
from ..inputs import controls
from ..inputs.policy import policy_controls
from ..state import session
from ..state.links import State
from . import charts
from . import words as plant_words

SHORT_RUN = 1_000_000
"""Events up to which a run needs no click."""
_SHORT_LEASE = 2000


def _policy(state: State) -> tuple[float, float, str]:
    period, buffer = state.optional("try_period"), state.optional("try_buffer")
    whose = "the formula's optimum" if period is None and buffer is None else "your own policy"
    if period is None:
        period = cached.solve(state.scenario, None).joint.period
    if buffer is None:
        buffer = cached.evaluate(state.scenario, period).buffer
    check_work(state.scenario, period, 1)
    return period, buffer, whose


def headline(state: State, look: Look) -> tuple[float, float] | None:
    """The policy on trial, and the boxes to change it. None if there is none."""
    policy = None
    with st.container():
        try:
            period, buffer, whose = _policy(state)
        except ScenarioError as refusal:
            show.title("The plant needs a policy to run")
            show.error(f"{refusal} Or enter your own period and buffer, or search below.")
        else:
            policy = period, buffer
            show.title(
                f"On the plant: a PM every {look.time(period)}, holding {STOCK.text(buffer)}"
            )
            show.caption(
                f"This is {whose} on a simulated line, where failures and stops are random and "
                f"stock carries over. {basis(state.scenario, look)}"
            )
    policy_controls("try", state.scenario, look, "The formula's optimum")
    return policy


def one_lease(state: State, period: float, buffer: float, look: Look) -> None:
    """The time line."""
    number = int(state.number("lease_number"))
    lease = cached.one_lease(state.scenario, period, buffer, int(state.number("seed")), number)
    show.chart(
        charts.timeline(lease, buffer, look),
        "The stock during one lease, with its failures, PM visits and shortages",
    )
    part = "" if lease.complete else f", as far as its first {timeline.MOST_STOPS:,} stops"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Another lease", on_click=session.change, args=({"lease_number": number % 10**9 + 1},)
        )
        show.caption(
            f"Lease {number}{part}: {count_text(len(lease.failures), 'failure')}, "
            f"{count_text(len(lease.visits), 'PM visit')} and "
            f"{count_text(len(lease.shortages), 'shortage')}. Drag the strip under the chart to "
            "pan and zoom."
        )


def risk_of(state: State, period: float, buffer: float) -> Risk | None:
    """Many leases. A long run waits for a click, and gives None until it is done."""
    scenario, leases = state.scenario, int(state.number("leases"))
    check_work(scenario, period, leases)
    arguments = (scenario, period, buffer, leases, int(state.number("seed")))
    events = events_a_lease(scenario, period)
    if events <= _SHORT_LEASE and events * leases <= SHORT_RUN:
        return work.run("Simulating", assess, *arguments, quick=True)
    return work.on_click(f"Simulate {leases:,} leases", "Simulating", assess, *arguments)


def many_leases(state: State, period: float, buffer: float, look: Look) -> None:
    """The spread of the costs, how the line fared, and the formula beside it."""
    show.header("Many leases")
    for column, key in zip(st.columns(2), ("leases", "seed"), strict=True):
        with column:
            controls.option(key, look)
    risk = risk_of(state, period, buffer)
    if risk is None:
        return
    formula = f" The formula gives {look.money(risk.formula.total)}." if risk.formula else ""
    show.say(plant_words.summary(risk, look) + formula)
    show.table(plant_words.costs_table(risk, look))
    for column, (side, name) in zip(st.columns(3), COST_NAMES.items(), strict=True):
        with column:
            show.chart(charts.spread(side, risk.costs[side], look), f"{name} over many leases")
    show.metrics(
        {name: plant_words.estimate(*each) for name, each in plant_words.service(risk).items()}
    )
    show.caption(
        "The fill rate is the share of demand that is met. Availability is the share of the lease "
        "in which the machine runs."
    )
    show.header("Formula beside plant")
    show.say(plant_words.parting(state.scenario, risk, look))
    show.table(plant_words.terms_table(risk, look))
    show.download_csv(
        "The plant's figures (CSV)", "plant", lambda: plant_words.numbers_table(risk, look)
    )


def best_policy(state: State, look: Look) -> None:
    """The search, its verdict and its map."""
    show.header("The best policy on the plant")
    with st.container(width=420):
        controls.option("min_fill_rate", look, empty="No floor")
    floor = state.optional("min_fill_rate")
    arguments = (state.scenario, int(state.number("seed")), floor)
    found = work.on_click("Find the plant's best policy", "Searching", optimum_with_map, *arguments)
    if found is None:
        return
    best, cost_map = found
    show.say(plant_words.verdict(best, floor, look))
    show.table(_best_table(best, look))
    trial = state.changed({"try_period": best.period, "try_buffer": best.buffer})
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Try it on the main page", on_click=session.put, args=(trial,)):
            frame.go_to("Optimum", trial)
        st.button("Simulate it above", on_click=session.put, args=(trial,))
    show.chart(
        charts.cost_map(cost_map, best, floor, look),
        "The mean total cost on the plant over periods and buffers, with both optima",
    )
    show.caption(
        f"Each point of the map is the mean of the same {cost_map.leases:,} leases, with a "
        f"standard error of at most {look.money(cost_map.error)}. Lighter is cheaper."
    )


def _best_table(best: PlantOptimum, look: Look) -> Table:
    def row(name: str, policy: Policy, errors: dict[str, float]) -> list[float | str | None]:
        costs = [look.cost.estimate(getattr(policy, f"{s}_cost"), errors[s]) for s in COST_NAMES]
        return [name, *policy_cells(policy)[:2], *costs]

    rows = [row("The plant's best", best, best.errors)]
    if best.formula:
        rows.append(row("The formula's optimum", best.formula, best.formula_errors))
    return Table(
        "Both policies on the plant",
        [("On the plant", None), *policy_columns(look, best.period)],
        rows,
    )
