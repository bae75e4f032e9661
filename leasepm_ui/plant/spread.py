"""Many simulated leases: the mean costs, and how far luck moves them."""

from contextlib import suppress

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.advice.risk import Risk, assess
from leasepm_core.plant.simulation import check_work, events_a_lease

from .. import cached, jobs
from ..display import show
from ..display.look import Look
from ..display.wording import basis, capital, short_basis
from ..state.links import State
from . import charts, results
from .contract import SimulatedContract

SHORT_RUN = 5_000_000
"""Events up to which a run needs no click."""


def _simulated(state: State, contract: SimulatedContract) -> Risk | None:
    """The record of many leases. None while a long run waits for its click, or was stopped."""
    scenario, policy = contract.scenario, contract.policy
    leases, seed = int(state.number("leases")), int(state.number("seed"))
    check_work(scenario, policy.period, leases)
    is_long = leases * events_a_lease(scenario, policy.period) > SHORT_RUN
    arguments = scenario, policy.period, policy.buffer, leases, seed
    button = f"Simulate {leases:,} leases" if is_long else None
    return jobs.run("Simulating", assess, *arguments, button=button)


def section(state: State, contract: SimulatedContract, look: Look) -> Risk | None:
    """The mean costs and their spread. Returns the record behind them, once there is one."""
    _mean_costs(state, contract, look)
    risk = _simulated(state, contract)
    if risk:
        _histograms(contract, risk, look)
    return risk


def _means(contract: SimulatedContract, look: Look) -> dict[str, float]:
    """The known costs by side, to the digits that the main page shows."""
    policy, side = contract.policy, contract.sides[0]
    if contract.blind:
        return {side: look.costs_of(policy).known(getattr(policy, f"{side}_cost"))}
    return look.three_costs(policy)


def verdict(contract: SimulatedContract, risk: Risk, look: Look) -> str:
    """What the lease costs on average, and what one lease in 20 exceeds."""
    side = contract.sides[0]
    mean, unlucky = _means(contract, look)[side], risk.costs[side].percentile
    subject = "the lease costs" if side == "total" else f"the lease costs {look.whom(side)}"
    average = capital(f"{subject} {look.money(mean)} on average")
    known = results.known_measure(unlucky, look.cost, 3 if look.in_doubt else 4)
    if known.known(unlucky.value) <= mean:
        return f"{average}, and 19 times in 20 no more than that"
    return f"{average}, and one time in 20 over {known.text(unlucky.value)}"


def _mean_costs(state: State, contract: SimulatedContract, look: Look) -> None:
    """The simulated costs. If the lease uses the paper's formulas, theirs stand beneath."""
    policy, amounts = contract.policy, _means(contract, look)
    order = sorted(contract.sides, key=lambda side: (side != "total", side != look.side))
    sides = {look.cost_name(side): side for side in order}
    notes = {next(iter(sides)): short_basis(contract.scenario, look)}
    if state.scenario.model == "paper":
        with suppress(ScenarioError):
            paper = contract.scenario.replace(model="paper")
            formulas = look.three_costs(cached.evaluate(paper, policy.period, policy.buffer))
            for name, side in sides.items():
                notes[name] = f"the paper's formulas say {look.money(formulas[side])}"
    show.metrics({name: look.money(amounts[side]) for name, side in sides.items()}, notes, sides)


def _histograms(contract: SimulatedContract, risk: Risk, look: Look) -> None:
    """How each known cost is spread over the leases."""
    columns = st.columns(max(2, len(contract.sides)))
    for column, side in zip(columns, contract.sides, strict=False):
        with column:
            alt = f"{look.cost_name(side)} over many leases"
            show.chart(charts.spread(side, risk.costs[side], look), alt)
    causes = "luck and the uncertain inputs" if look.in_doubt else "luck alone"
    show.caption(
        f"The same lease was simulated {risk.leases:,} times, and its cost differs by {causes}. "
        f"{basis(contract.scenario, look)} The rent is not in them."
    )
