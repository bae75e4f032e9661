"""Each input and cost term is declared once. These fail where a declaration is not whole."""

import pytest

from leasepm_core import Scenario
from leasepm_core.lease.costs import AMOUNTS, COST_TERMS
from leasepm_core.lease.scenario import CLAUSES, GROUPS, PARAMETERS
from leasepm_core.lease.shifts import round_the_clock

SPECIFIED = {
    "lessor": "repair_cost pm_fixed_cost pm_variable_cost cover_cost loan_cost age_cost "
    "repair_cost_doubt pm_fixed_cost_doubt major_cost overhaul_cost machine_price",
    "lessee": "holding_cost shortage_cost holding_cost_doubt shortage_cost_doubt other_costs",
    "sender": "discount_rate end_value",
}
WHOLE_PRICE = {"rent", "upfront", "buyout", "end_value", "machine_price", "other_costs"}
"""The amounts that are in neither side's cost, but in the whole price."""


@pytest.mark.parametrize("who", SPECIFIED)
def test_who_knows_each_price(who):
    """A key that does not say who knows it is the sender's, and so fails here."""
    known = {key for key, parameter in PARAMETERS.items() if parameter.known_by == who}
    assert known == set(SPECIFIED[who].split())


@pytest.mark.parametrize("parameter", PARAMETERS.values(), ids=PARAMETERS)
def test_a_declaration_is_whole(parameter):
    assert parameter.group in GROUPS
    assert parameter.clause in CLAUSES or parameter.known_by != "term"
    assert all(need.key in PARAMETERS for need in parameter.needs)
    timed = any(word in parameter.unit for word in ("{time}", "{per}", "a month"))
    assert parameter.clock or not timed
    if parameter.kind == "number":
        low, high = parameter.limits
        assert low <= parameter.slider[0] < parameter.slider[1] <= high
    if parameter.doubt_of:
        assert parameter.known_by == PARAMETERS[parameter.doubt_of].known_by


def test_every_price_is_charged_by_a_cost_term_to_the_side_that_knows_it():
    payers = {key: term.payer for term in COST_TERMS.values() for key in term.prices.values()}
    for key, parameter in PARAMETERS.items():
        if "{money}" in parameter.unit and key not in WHOLE_PRICE:
            assert parameter.known_by in (payers[key], "term"), key


def test_the_plant_plays_every_amount_that_has_a_price():
    from leasepm_core.plant.engine.sample import _ROWS

    assert set(AMOUNTS) == {*_ROWS, "months", "visits"}


def test_shifts_follow_each_declared_clock():
    given = {"rent": 100, "cover_cost": 10, "age_cost": 5, "loan_after": 1, "discount_rate": 0.1}
    given |= {"lease_gone": 6, "other_costs": 30, "major_every": 12, "period_seen": 3}
    scenario = Scenario(hours_per_week=84, **given)
    working = round_the_clock(scenario)
    moved = {key for key in PARAMETERS if getattr(working, key) != getattr(scenario, key)}
    calendar = {key for key, parameter in PARAMETERS.items() if parameter.clock == "calendar"}
    assert moved == calendar | {"hours_per_week"}
    found = working.lease_length, working.rent, working.cover_cost, working.discount_rate
    assert found == pytest.approx((30, 200, 20, 0.21))
