"""Many leases: how far luck moves the costs, how the line fares, and the formula beside it."""

import streamlit as st

from leasepm_core.advice.risk import Risk, assess
from leasepm_core.plant.simulation import check_work, events_a_lease

from .. import jobs
from ..display import show
from ..display.look import COST_NAMES, Look
from ..inputs import fields
from ..state.links import KEYS, State
from . import charts, words
from .trial import Trial

SHORT_RUN = 5_000_000
"""Events up to which a run needs no click."""


def section(state: State, trial: Trial, look: Look) -> None:
    """The spread, and the boxes for the number of leases and the seed."""
    results = st.container()
    with st.container(width=420):
        boxes = [fields.number(KEYS[key], state.number(key), look) for key in ("leases", "seed")]
        fields.draw("runs", boxes, layout="row")
    with results, show.errors():
        if risk := _risk(trial, int(state.number("leases")), int(state.number("seed"))):
            _spread(risk, look)
            _details(trial, risk, look)


def _risk(trial: Trial, leases: int, seed: int) -> Risk | None:
    scenario, policy = trial.scenario, trial.policy
    check_work(scenario, policy.period, leases)
    is_long = leases * events_a_lease(scenario, policy.period) > SHORT_RUN
    arguments = scenario, policy.period, policy.buffer, leases, seed
    button = f"Simulate {leases:,} leases" if is_long else None
    return jobs.run("Simulating", assess, *arguments, button=button)


def _spread(risk: Risk, look: Look) -> None:
    bad = risk.costs["total"].percentile
    show.header(f"One lease in 20 costs more than {words.known_text(bad, look.cost)}")
    show.metrics(
        {name: words.known_text(*each) for name, each in words.service(risk).items()},
        notes={"Fill rate": "of demand is met", "Availability": "of working time"},
    )
    for column, (side, name) in zip(st.columns(3), COST_NAMES.items(), strict=True):
        with column:
            show.chart(charts.spread(side, risk.costs[side], look), f"{name} over many leases")


def _details(trial: Trial, risk: Risk, look: Look) -> None:
    with show.fold("The figures, with their errors"):
        show.table(words.costs_table(risk, look))
        show.caption(f"Over {risk.leases:,} leases. Each ± is one standard error.")
        show.download_csv(
            "The plant's figures (CSV)", "plant", lambda: words.numbers_table(risk, look)
        )
    with show.fold("Formula beside plant" if risk.formula else "The costs by term"):
        if risk.formula:
            show.say(words.parting(trial.scenario, risk, look))
        show.table(words.terms_table(risk, look))
