"""The uptime guarantee: what it costs the lessor a month, and what is safe to promise."""

from functools import lru_cache

import streamlit as st

from leasepm_core import Scenario
from leasepm_core.advice.doubt import costs_by_world
from leasepm_core.deal.odds import span
from leasepm_core.deal.rent import new_rent, rent_worth
from leasepm_core.lease.credits import moves_money
from leasepm_core.plant.estimates import Estimate
from leasepm_core.plant.guarantee import Guarantee, Price, price_guarantee
from leasepm_core.support.units import percent_text

from .. import cached, jobs
from ..display import show
from ..display.look import Look
from ..display.measures import Range
from ..display.tables import Cell, Table
from ..display.wording import capital, short_basis, window_name
from ..state.links import State
from . import charts
from .contract import SimulatedContract
from .results import chance_text, known_text

_HALF_A_CENT = 0.005


def a_month(scenario: Scenario, credits: Estimate) -> Estimate:
    """Credits over the lease and the fleet, as a part of one machine's monthly rent."""
    rents = rent_worth(scenario, 0.0)
    return Estimate(credits.value / rents, credits.error / rents)


def unlucky_credits(price: Price) -> Estimate | None:
    """The credits that one lease in 20 exceeds. None if that is less than their mean."""
    return price.bad_credits if price.bad_credits.value >= price.credits.value else None


def _money(amount: Estimate, look: Look) -> str:
    """The size of a monthly amount, to its known digits and never finer than a cent."""
    size = Estimate(abs(amount.value), max(amount.error, _HALF_A_CENT))
    return known_text(size, look.cost, 2 if look.in_doubt else 3)


@lru_cache(maxsize=cached.ENTRIES)
def _credits_range(contract: SimulatedContract) -> Range:
    """Where the uncertain inputs leave the mean credits, four times in five."""
    policy = contract.policy
    return span(costs_by_world(contract.scenario, policy.period, policy.buffer).uptime)


def _priced(state: State, contract: SimulatedContract) -> Guarantee | None:
    arguments = contract.scenario, contract.policy.period, int(state.number("seed"))
    return jobs.run("Pricing the guarantee", price_guarantee, *arguments)


def answer(state: State, contract: SimulatedContract, look: Look) -> str | None:
    """The figures, chart and table of the contract's guarantee. Returns its cost in a sentence."""
    priced = _priced(state, contract)
    if priced is None or priced.own is None:
        return None
    figures = _figures(contract, priced.own, look)
    kept = f"kept in 19 {window_name(contract.scenario)}s of 20"
    figures["Safe to promise"] = percent_text(priced.safe_target, 7), kept
    show.metrics(
        {label: text for label, (text, _) in figures.items()},
        {label: note for label, (_, note) in figures.items()},
    )
    _other_targets(contract, priced, look)
    return _verdict(contract.scenario, priced.own, priced.leases, look)


def what_could_be_promised(state: State, contract: SimulatedContract, look: Look) -> None:
    """For a contract without a guarantee, the chance of missing each target."""
    priced, window = _priced(state, contract), window_name(contract.scenario)
    if priced is None:
        return
    if priced.safe_target == 1:
        show.header(f"At least 19 {window}s of 20 have no downtime that a guarantee counts")
    else:
        safe = percent_text(priced.safe_target, 7)
        show.header(f"A guarantee of {safe} uptime would be kept in 19 {window}s of 20")
    _other_targets(contract, priced, look)


def _other_targets(contract: SimulatedContract, priced: Guarantee, look: Look) -> None:
    scenario = contract.scenario
    chart, table = st.columns([3, 2], vertical_alignment="center")
    with chart:
        costs = _monthly_costs(scenario, priced) if moves_money(scenario) else None
        show.chart(
            charts.guarantee(priced, costs, window_name(scenario), look),
            "How often each guaranteed uptime would be missed, and what it would cost",
        )
    with table:
        show.table(steps_table(scenario, priced, look))
        show.caption(" ".join(_notes(contract, priced, look)))


def _notes(contract: SimulatedContract, priced: Guarantee, look: Look) -> list[str]:
    scenario = contract.scenario
    notes = ["Only breakdowns count as downtime."]
    if scenario.uptime_counts_pm:
        notes = ["Breakdowns and services count as downtime."]
    if not (moves_money(scenario) and priced.own):
        return notes
    causes = ", by luck or because an input is off" if look.in_doubt else ""
    notes.append(f"One lease in 20 is worse than the unlucky one{causes}.")
    if not all(map(unlucky_credits, priced.steps)):
        notes.append("Where it says “rare”, nearly all of the cost falls in those few leases.")
    credits = priced.own.credits
    if contract.has_its_own_rent or credits.value <= 0:
        return notes
    # The rent that recovers the credits, which themselves rise with it.
    rent = new_rent(scenario, payment=credits.value, credits=credits.value)
    if rent is None:
        return [*notes, "No rent covers these credits, since they rise with it."]
    rise = Estimate(rent - scenario.rent, a_month(scenario, credits).error)
    if _money(rise, look) != _money(a_month(scenario, credits), look):
        notes.append(
            "Credits rise with the rent, so a rent that does not yet allow for them must rise by "
            f"{_money(rise, look)}."
        )
    return notes


def _verdict(scenario: Scenario, own: Price, leases: int, look: Look) -> str:
    promise = f"The {percent_text(own.target, 7)} guarantee"
    if not (moves_money(scenario) or own.exits):
        return f"{promise} is worth nothing: a miss brings no credit and no right to leave"
    if not (own.missed.value or own.credits.value):
        return f"{promise} was never missed in {leases:,} simulated leases"
    if not moves_money(scenario):
        return f"{promise} brings no credit, only the right to leave"
    lessor = "you" if look.side == "lessor" else "the lessor"
    mean = _money(a_month(scenario, own.credits), look)
    monthly = f"{mean} a month per machine" if scenario.machines > 1 else f"{mean} a month"
    if own.credits.value < 0:
        return f"{promise} earns {lessor} {monthly}: its bonus outweighs its credits"
    unlucky = unlucky_credits(own)
    if unlucky is None:
        return f"{promise} costs {lessor} {monthly} on average, but most leases far less"
    worse = _money(a_month(scenario, unlucky), look)
    return f"{promise} costs {lessor} {monthly}, or {worse} in an unlucky lease"


def _expected_credits(
    contract: SimulatedContract, mean: Estimate, look: Look
) -> dict[str, tuple[str, str]]:
    """By its label, the figure and note of the credits, or of the bonus where that is larger."""
    scenario, sign = contract.scenario, -1 if mean.value < 0 else 1
    label = "Expected credits"
    if mean.value < 0:
        label = "Expected bonus, less the credits"
    elif scenario.uptime_bonus:
        label = "Expected credits, less the bonus"
    text, ends = known_text(Estimate(abs(mean.value), mean.error), look.cost, 3), ""
    if look.in_doubt:
        low, high = sorted(sign * end for end in _credits_range(contract))
        text, ends = look.apart(abs(mean.value), (low, high), mean.error)
    note = "; ".join(filter(None, (ends, short_basis(scenario, look))))
    return {label: (text, note)}


def _figures(contract: SimulatedContract, own: Price, look: Look) -> dict[str, tuple[str, str]]:
    """By label, a figure and its note."""
    scenario, window = contract.scenario, window_name(contract.scenario)
    alone = "for one machine" if scenario.machines > 1 and not scenario.uptime_pooled else ""
    below = f"{capital(window)}s below {percent_text(own.target, 7)}"
    figures = {below: (chance_text(own.missed, look), alone)}
    if moves_money(scenario):
        figures |= _expected_credits(contract, own.credits, look)
    if own.exits:
        chance = chance_text(own.exits, look)
        figures["Right to leave arises"] = chance, f"of leases {alone}".strip()
    return figures


def _monthly_costs(scenario: Scenario, priced: Guarantee) -> list[list[float]]:
    """At each target of the curve, the monthly credits of a mean lease and of an unlucky one."""
    rows = []
    for price in priced.curve:
        unlucky = unlucky_credits(price)
        worse = a_month(scenario, unlucky).value if unlucky else float("nan")
        rows.append([a_month(scenario, price.credits).value, worse])
    return rows


def _cell(scenario: Scenario, credits: Estimate | None, look: Look) -> str:
    if credits is None:
        return "rare"
    amount = _money(a_month(scenario, credits), look)
    return f"{amount} bonus" if credits.value < 0 else amount


def steps_table(scenario: Scenario, priced: Guarantee, look: Look) -> Table:
    """The round targets near the contract's, which is marked."""
    titles = ["Guarantee", f"{capital(window_name(scenario))}s below"]
    if moves_money(scenario):
        titles += ["Cost a month", "If unlucky"]
    if priced.steps[0].exits:
        titles.append("Right to leave")
    rows: list[list[Cell]] = []
    for price in priced.steps:
        row: list[Cell] = [percent_text(price.target, 7), chance_text(price.missed, look)]
        if moves_money(scenario):
            row.append(_cell(scenario, price.credits, look))
            row.append(_cell(scenario, unlucky_credits(price), look))
        if price.exits:
            row.append(chance_text(price.exits, look))
        rows.append(row)
    marked = [(at, 0) for at, price in enumerate(priced.steps) if price == priced.own]
    return Table("The guarantee by target", [(title, None) for title in titles], rows, marked)
