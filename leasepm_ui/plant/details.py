"""The fold with the rest of the simulation's figures, and its settings."""

import streamlit as st

from leasepm_core import Scenario, simulate
from leasepm_core.advice.doubt import costs_by_world
from leasepm_core.advice.risk import Risk
from leasepm_core.deal.odds import span
from leasepm_core.lease.doubt import without_doubt
from leasepm_core.support.arrays import Progress

from .. import jobs
from ..display import show
from ..display.look import Look
from ..display.measures import Range
from ..inputs import fields
from ..state.links import KEYS, State
from . import guarantee, results, spread
from .contract import SimulatedContract

FOLD = "Costs and uptime in detail"
_LUCK_LEASES = 2000  # give a range to its two digits


def section(state: State, contract: SimulatedContract, risk: Risk | None, look: Look) -> None:
    """The costs or the uptime, whichever the top of the page leaves out, and the tables.

    `risk` is the record of the costs, if the top of the page has shown it.
    """
    fold = show.opened_fold(FOLD)
    if not fold:
        return
    has_guarantee = bool(contract.scenario.uptime_target)
    with fold:
        with st.container(), show.errors():
            if has_guarantee:
                risk = _costs(state, contract, look)
            if risk:
                _tables(contract, risk, look)
        if not has_guarantee:
            with st.container(), show.errors():
                guarantee.what_could_be_promised(state, contract, look)
        boxes = [fields.number(KEYS[key], state.number(key), look) for key in ("leases", "seed")]
        with st.container(width=420):
            fields.draw("runs", boxes, layout="row")


def _costs(state: State, contract: SimulatedContract, look: Look) -> Risk | None:
    heading = st.container()
    risk = spread.section(state, contract, look)
    if risk:
        with heading:
            show.header(spread.verdict(contract, risk, look))
    return risk


def _tables(contract: SimulatedContract, risk: Risk, look: Look) -> None:
    with st.container(horizontal=True, gap="medium"):
        if look.in_doubt:
            _uncertainty_and_luck(contract, risk, look)
        digits = 3 if look.in_doubt else 4
        service = results.service(contract, risk)
        figures = {name: results.known_text(*each, digits) for name, each in service.items()}
        show.metrics(figures, results.SERVICE_NOTES)
    if risk.formula and not contract.blind:
        show.say(results.where_the_models_differ(contract.scenario, risk, look))
    show.table(results.terms_table(contract, risk, look))
    show.table(results.costs_table(contract, risk, look))
    show.caption(f"Over {risk.leases:,} simulated leases. Each ± is one standard error.")
    show.download_csv(
        "These figures (CSV)", "plant", lambda: results.numbers_table(contract, risk, look)
    )


def _range_by_luck(
    scenario: Scenario, side: str, *run: *tuple[float, float, int, int], progress: Progress
) -> Range:
    """Where four leases in five end, if every input is just as stated."""
    runs = simulate(without_doubt(scenario), *run, progress=progress)
    return span(getattr(runs.terms, side))


def _uncertainty_and_luck(contract: SimulatedContract, risk: Risk, look: Look) -> None:
    scenario, side, policy = contract.scenario, contract.sides[0], (risk.period, risk.buffer)
    run = *policy, min(risk.leases, _LUCK_LEASES), risk.seed
    luck = jobs.run("Simulating the stated inputs", _range_by_luck, scenario, side, *run)
    if luck is None:
        return
    uncertain = span(getattr(costs_by_world(scenario, *policy), side))
    show.metrics(
        {"Range from the inputs": look.span(*uncertain), "Range from luck": look.span(*luck)},
        {
            "Range from the inputs": "of the average cost, 4 times in 5",
            "Range from luck": "of one lease, if the inputs are exact",
        },
    )
