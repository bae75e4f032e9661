"""The uptime guarantee: what it costs, what another target would, and what is safe to promise."""

import streamlit as st

from leasepm_core import Scenario
from leasepm_core.plant.guarantee import Guarantee, Price, price_guarantee
from leasepm_core.support.units import MONTHS_IN, percent_text

from .. import jobs
from ..display import show
from ..display.look import PERCENT, Look
from ..display.tables import Cell, Table
from ..state.links import State
from . import charts
from .trial import Trial
from .words import known_text

_WINDOWS = {"week": MONTHS_IN["weeks"], "month": 1, "quarter": 3, "year": 12}


def _window(scenario: Scenario) -> str:
    named = {f"{months:.6g}": name for name, months in _WINDOWS.items()}
    return named.get(f"{scenario.uptime_window:.6g}", "window")


def section(state: State, trial: Trial, look: Look) -> None:
    """With no guarantee in the contract, only the chance of missing each target."""
    scenario, window = trial.scenario, _window(trial.scenario)
    arguments = scenario, trial.policy.period, int(state.number("seed"))
    found = jobs.run("Pricing the guarantee", price_guarantee, *arguments)
    if found is None:
        return
    pays = bool(scenario.uptime_credit)
    safe = percent_text(found.safe_target, 7)
    if own := found.own:
        show.header(_verdict(own, found, window))
        figures = {f"Chance of missing a {window}": known_text(own.missed, PERCENT)}
        notes = {
            "Credits of a bad lease": "the 95th percentile",
            "Highest safe target": f"kept in 19 {window}s of 20",
        }
        if pays:
            figures["Expected credits"] = known_text(own.credits, look.cost)
            figures["Credits of a bad lease"] = known_text(own.bad_credits, look.cost)
        show.metrics(figures | {"Highest safe target": safe}, notes)
    elif found.safe_target == 1:
        show.header(f"At least 19 {window}s of 20 have no downtime that a guarantee counts")
    else:
        show.header(f"A guarantee of {safe} uptime would be kept in 19 {window}s of 20")
    chart, table = st.columns([3, 2], vertical_alignment="center")
    with chart:
        show.chart(
            charts.guarantee(found, pays, look),
            "The chance of missing a window, and any credits, against the guaranteed uptime",
        )
    with table:
        show.table(steps_table(found, pays, look))
        counted = "repairs and PMs" if scenario.uptime_counts_pm else "repairs only"
        show.caption(f"Downtime is {counted}." + " Credits are over the whole lease." * pays)


def folded(state: State, trial: Trial, look: Look) -> None:
    """`section` for a contract with no guarantee, worked out only when it is opened."""
    if fold := show.opened_fold("What uptime could be guaranteed?"):
        with fold:
            section(state, trial, look)


def _verdict(own: Price, found: Guarantee, window: str) -> str:
    promise, missed = f"The {percent_text(own.target, 7)} guarantee", own.missed.value
    if not missed:
        return f"{promise} was never missed in {found.leases:,} leases"
    if missed > 0.25:
        return f"{promise} is missed in {percent_text(missed, 2)} of the {window}s"
    return f"{promise} is missed about one {window} in {float(f'{1 / missed:.2g}'):,.0f}"


def steps_table(found: Guarantee, pays: bool, look: Look) -> Table:
    """The round targets near the contract's, which is marked."""
    rows: list[list[Cell]] = []
    for price in found.steps:
        credits = (price.credits, price.bad_credits) if pays else ()
        amounts = [known_text(each, look.cost) for each in credits]
        rows.append([percent_text(price.target, 7), known_text(price.missed, PERCENT), *amounts])
    titles = ("Target", "Missed", "Expected credits", "Bad lease")[: len(rows[0])]
    marked = [(at, 0) for at, price in enumerate(found.steps) if price == found.own]
    return Table("The guarantee by target", [(title, None) for title in titles], rows, marked)
