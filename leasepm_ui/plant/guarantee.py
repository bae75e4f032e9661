"""The uptime guarantee: its price as a rent, other targets, and what is safe to promise."""

from functools import lru_cache

import streamlit as st

from leasepm_core import Scenario
from leasepm_core.advice.doubt import costs_by_world
from leasepm_core.deal.odds import span
from leasepm_core.deal.rent import new_rent
from leasepm_core.lease.credits import moves_money
from leasepm_core.plant.estimates import Estimate
from leasepm_core.plant.guarantee import Guarantee, Price, price_guarantee
from leasepm_core.support.units import percent_text

from .. import cached, jobs
from ..display import show
from ..display.charts import credit_against_uptime
from ..display.look import Look
from ..display.measures import Range
from ..display.tables import Cell, Table
from ..display.wording import capital, guarantee_words, short_basis, window_name
from ..state.links import State
from . import charts
from .trial import Trial
from .words import chance_text, known_text

_NO_RENT = "no rent covers it"
_HALF_A_CENT = 0.005


def added_rent(scenario: Scenario, credits: Estimate) -> Estimate | None:
    """What each machine's monthly rent must rise by to pay for these credits, which rise with it.

    None if they would give all of any rent back.
    """
    if (rent := new_rent(scenario, credits.value, credits.value)) is None:
        return None
    added = rent - scenario.rent
    return Estimate(added, credits.error * abs(added / credits.value) if credits.value else 0.0)


def _rent_text(scenario: Scenario, credits: Estimate, look: Look) -> str:
    added = added_rent(scenario, credits)
    if added is None:
        return _NO_RENT
    return _cents(Estimate(abs(added.value), added.error), look) + " off" * (added.value < 0)


def _cents(rent: Estimate, look: Look) -> str:
    known = Estimate(rent.value, max(rent.error, _HALF_A_CENT))
    return known_text(known, look.cost, 2 if look.in_doubt else 3)


@lru_cache(maxsize=cached.ENTRIES)
def _credits_range(trial: Trial) -> Range:
    """Where the doubt about the inputs leaves their mean."""
    return span(costs_by_world(trial.scenario, trial.policy.period, trial.policy.buffer).uptime)


def section(state: State, trial: Trial, look: Look) -> None:
    """With no guarantee in the contract, only the chance of missing each target."""
    scenario, window = trial.scenario, window_name(trial.scenario)
    arguments = scenario, trial.policy.period, int(state.number("seed"))
    found = jobs.run("Pricing the guarantee", price_guarantee, *arguments)
    if found is None:
        return
    pays, safe = moves_money(scenario), percent_text(found.safe_target, 7)
    if own := found.own:
        show.header(_verdict(trial, own, found, look))
        figures = _figures(trial, own, look)
        figures["Safe to promise"] = safe, f"kept in 19 {window}s of 20"
        show.metrics(*({name: each[at] for name, each in figures.items()} for at in (0, 1)))
    elif found.safe_target == 1:
        show.header(f"At least 19 {window}s of 20 have no downtime that a guarantee counts")
    else:
        show.header(f"A guarantee of {safe} uptime would be kept in 19 {window}s of 20")
    chart, table = st.columns([3, 2], vertical_alignment="center")
    with chart:
        rents = _rents(scenario, found) if pays else None
        show.chart(
            charts.guarantee(found, rents, window, look),
            "How often each guaranteed uptime would be missed, and what it adds to the rent",
        )
    with table:
        show.table(steps_table(scenario, found, look))
        counted = "breakdowns and services" if scenario.uptime_counts_pm else "breakdowns only"
        rent = f" Rents are for {_a_month(scenario)}." * pays
        doubt = " The unlucky lease has the doubt about the inputs in it too." * look.in_doubt
        show.caption(f"Downtime is {counted}.{rent}{doubt * pays}")
    if pays and (fold := show.opened_fold("The credit at each uptime")):
        with fold, st.container(width=560):
            show.caption(f"{capital(guarantee_words(scenario))}.")
            show.chart(credit_against_uptime(scenario, look), "The rent given back at each uptime")


def folded(state: State, trial: Trial, look: Look) -> None:
    """`section` for a contract with no guarantee, worked out only when it is opened."""
    if fold := show.opened_fold("What uptime could be guaranteed?"):
        with fold:
            section(state, trial, look)


def _a_month(scenario: Scenario) -> str:
    return "a machine and month" if scenario.machines > 1 else "a month"


def _verdict(trial: Trial, own: Price, found: Guarantee, look: Look) -> str:
    scenario = trial.scenario
    promise, missed = f"The {percent_text(own.target, 7)} guarantee", own.missed.value
    if not (moves_money(scenario) or own.exits):
        return f"{promise} is worth nothing: a miss brings no credit and no right to leave"
    if not (missed or own.credits.value):
        return f"{promise} was never missed in {found.leases:,} simulated leases"
    if not moves_money(scenario):
        return f"{promise} brings no credit, only the right to leave"
    if (added := added_rent(scenario, own.credits)) is None:
        return f"{promise} would give back the whole rent"
    size = _cents(Estimate(abs(added.value), added.error), look)
    amount, ends = f"{'about ' * look.in_doubt}{size} {_a_month(scenario)}", ""
    if look.in_doubt:
        low, high = (added_rent(scenario, Estimate(end, 0)) for end in _credits_range(trial))
        if low and high:
            sign = -1 if added.value < 0 else 1
            texts = (_cents(Estimate(sign * end.value, 0), look) for end in (low, high)[::sign])
            ends = " ({} to {})".format(*texts)
    if added.value < 0:
        return f"{promise} brings more bonus than credit: it takes {amount} off the rent{ends}"
    return f"{promise} adds {amount} to the rent{ends}"


def _credits(trial: Trial, mean: Estimate, look: Look) -> dict[str, tuple[str, str]]:
    """The expected credits, or the bonus where that is the larger."""
    scenario, sign = trial.scenario, -1 if mean.value < 0 else 1
    label = "Expected credits" + ", less the bonus" * bool(scenario.uptime_bonus)
    text, ends = known_text(Estimate(abs(mean.value), mean.error), look.cost, 3), ""
    if look.in_doubt:
        low, high = sorted(sign * end for end in _credits_range(trial))
        text, ends = look.apart(abs(mean.value), (low, high), mean.error)
    note = "; ".join(filter(None, (ends, short_basis(scenario, look))))
    return {label if sign > 0 else "Expected bonus, less the credits": (text, note)}


def _figures(trial: Trial, own: Price, look: Look) -> dict[str, tuple[str, str]]:
    """By label, a figure and its note."""
    scenario, window = trial.scenario, window_name(trial.scenario)
    alone = "for one machine" * (scenario.machines > 1 and not scenario.uptime_pooled)
    below = f"{capital(window)}s below {percent_text(own.target, 7)}"
    figures = {below: (chance_text(own.missed, look), alone)}
    if moves_money(scenario):
        figures |= _credits(trial, own.credits, look)
        unlucky = _rent_text(scenario, own.bad_credits, look)
        figures["To cover an unlucky lease"] = unlucky, f"{_a_month(scenario)}; 1 in 20 is worse"
    if own.exits:
        figures["Right to leave arises"] = (
            chance_text(own.exits, look),
            f"of leases {alone}".strip(),
        )
    return figures


def _rents(scenario: Scenario, found: Guarantee) -> list[list[float]]:
    """Along the curve: what covers the mean credits, and what covers an unlucky lease."""
    rows = ([price.credits, price.bad_credits] for price in found.curve)
    added = ([added_rent(scenario, each) for each in row] for row in rows)
    return [[each.value if each else float("nan") for each in row] for row in added]


def steps_table(scenario: Scenario, found: Guarantee, look: Look) -> Table:
    """The round targets near the contract's, which is marked."""
    pays, titles = moves_money(scenario), ["Target", f"{capital(window_name(scenario))}s below"]
    titles += ["Adds to the rent", "If unlucky"] * pays
    titles += ["Right to leave"] * bool(found.steps[0].exits)
    rows: list[list[Cell]] = []
    for price in found.steps:
        rents = [_rent_text(scenario, each, look) for each in (price.credits, price.bad_credits)]
        row = [percent_text(price.target, 7), chance_text(price.missed, look), *rents * pays]
        rows.append([*row, *([chance_text(price.exits, look)] if price.exits else [])])
    marked = [(at, 0) for at, price in enumerate(found.steps) if price == found.own]
    return Table("The guarantee by target", [(title, None) for title in titles], rows, marked)
