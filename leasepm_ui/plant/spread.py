"""Many leases: how far luck moves the costs, how the line fares, and the formulas beside it."""

import streamlit as st

from leasepm_core import Scenario, simulate
from leasepm_core.advice.doubt import costs_by_world
from leasepm_core.advice.risk import Risk, assess
from leasepm_core.deal.odds import span
from leasepm_core.lease.doubt import without_doubt
from leasepm_core.plant.simulation import check_work, events_a_lease
from leasepm_core.support.arrays import Progress

from .. import jobs
from ..display import show
from ..display.look import Look
from ..display.measures import Range
from ..inputs import fields
from ..state.links import KEYS, State
from . import charts, words
from .trial import Trial

SHORT_RUN = 5_000_000
"""Events up to which a run needs no click."""
_LUCK_LEASES = 2000  # give a range to its two digits


def section(state: State, trial: Trial, look: Look) -> None:
    """The spread, and the boxes for the number of leases and the seed."""
    results = st.container()
    with st.container(width=420):
        boxes = [fields.number(KEYS[key], state.number(key), look) for key in ("leases", "seed")]
        fields.draw("runs", boxes, layout="row")
    with results, show.errors():
        if risk := _risk(trial, int(state.number("leases")), int(state.number("seed"))):
            _spread(trial, risk, look)
            _details(trial, risk, look)


def _risk(trial: Trial, leases: int, seed: int) -> Risk | None:
    scenario, policy = trial.scenario, trial.policy
    check_work(scenario, policy.period, leases)
    is_long = leases * events_a_lease(scenario, policy.period) > SHORT_RUN
    arguments = scenario, policy.period, policy.buffer, leases, seed
    button = f"Simulate {leases:,} leases" if is_long else None
    return jobs.run("Simulating", assess, *arguments, button=button)


def _luck(
    scenario: Scenario, side: str, *run: *tuple[float, float, int, int], progress: Progress
) -> Range:
    """Where four leases in five end, if every input is just as stated."""
    runs = simulate(without_doubt(scenario), *run, progress=progress)
    return span(getattr(runs.terms, side))


def _doubt_and_luck(trial: Trial, risk: Risk, look: Look) -> None:
    scenario, side, policy = trial.scenario, trial.sides[0], (risk.period, risk.buffer)
    run = *policy, min(risk.leases, _LUCK_LEASES), risk.seed
    if luck := jobs.run("Simulating the stated inputs", _luck, scenario, side, *run):
        doubt = span(getattr(costs_by_world(scenario, *policy), side))
        names = "Doubt about the inputs", "Luck of one lease"
        notes = "where the mean cost could be", "where it ends, if the inputs are right"
        show.metrics(
            dict(zip(names, (look.span(*doubt), look.span(*luck)), strict=True)),
            dict(zip(names, notes, strict=True)),
        )


def _spread(trial: Trial, risk: Risk, look: Look) -> None:
    side = trial.sides[0]
    unlucky = words.known_text(risk.costs[side].percentile, look.cost, 2 if look.in_doubt else 4)
    whom = f" {look.whom(side)}" * bool(trial.blind)
    cause = "With doubt and luck together" if look.in_doubt else "By luck alone"
    show.header(f"{cause}, one lease in 20 costs{whom} more than {unlucky}")
    with st.container(horizontal=True, gap="medium"):
        if look.in_doubt:
            _doubt_and_luck(trial, risk, look)
        service = words.service(trial, risk)
        show.metrics(
            {
                name: words.known_text(*each, 3 if look.in_doubt else 4)
                for name, each in service.items()
            },
            notes=words.SERVICE_NOTES,
        )
    columns = st.columns(max(2, len(trial.sides)))
    for column, side in zip(columns, trial.sides, strict=False):
        with column:
            alt = f"{look.cost_name(side)} over many leases"
            show.chart(charts.spread(side, risk.costs[side], look), alt)


def _details(trial: Trial, risk: Risk, look: Look) -> None:
    with show.fold("The figures, with their errors"):
        show.table(words.costs_table(trial, risk, look))
        show.caption(
            f"Over {risk.leases:,} leases. Each ± is one standard error of the simulation."
        )
        show.download_csv(
            "The plant's figures (CSV)", "plant", lambda: words.numbers_table(trial, risk, look)
        )
    beside = risk.formula and not trial.blind
    with show.fold("The formulas beside the real line" if beside else "The costs by term"):
        if beside:
            show.say(words.parting(trial.scenario, risk, look))
        show.table(words.terms_table(trial, risk, look))
