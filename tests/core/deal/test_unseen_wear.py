"""Advice from a log, held against what it truly costs on machines that break the model's law.

A log says nothing of ages that the machine never reached. Each made-up lease here is given to five
kinds of machine, which all break down equally often under today's service.
"""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np
import pytest

from leasepm_core import Scenario, fit_log, negotiate
from leasepm_core.deal.negotiation import Deal

from .true_machines import HOUR, WEAR, Costs, Machine

pytestmark = pytest.mark.slow

OVERDUE = 2.0
LATENESS = (OVERDUE, 1.0, 0.6)
"""Today's interval over the best one, for a machine that follows the power law."""
OVERDUE_LEASES = range(0, 33, len(LATENESS))
CASES = sorted({*product(range(6), WEAR), *product(OVERDUE_LEASES, ["power law", "half random"])})
"""A lease's number and a kind of machine. Safe deals are few, and come from the second set."""
DEMAND_AN_HOUR = 100


def lateness_of(number):
    return LATENESS[number % len(LATENESS)]


def made_up_machine(number, kind):
    """Every other lease has a store. The price of a service sets how late today's one is."""
    rng = np.random.default_rng([1, number])
    shape, today = rng.choice([1.5, 2, 2.5, 3, 4]), rng.choice([1.0, 2.0, 3.0])
    breakdowns, repair_hours = rng.uniform(0.5, 2), rng.uniform(3, 12)
    repair_cost, hour_cost = rng.uniform(1000, 5000), rng.uniform(100, 600)
    # Under a power law, the best interval is where a service costs β − 1 times its breakdowns.
    breakdown_cost = repair_cost + repair_hours * hour_cost
    service_cost = (shape - 1) * breakdown_cost * breakdowns / lateness_of(number) ** shape
    service_hours = min(8, service_cost / 2 / hour_cost)
    lease = Scenario(
        model="plant",
        lease_length=rng.choice([36.0, 48.0, 60.0]),
        repair_mean=repair_hours * HOUR,
        repair_cost=repair_cost,
        pm_mean=service_hours * HOUR,
        pm_dist="fixed",
        pm_fixed_cost=service_cost - service_hours * hour_cost,
        pm_variable_cost=0,
        late_repair_penalty=0,
        failure_penalty=0,
        demand_rate=DEMAND_AN_HOUR / HOUR,
        build_rate=0.15 * DEMAND_AN_HOUR / HOUR,
        shortage_cost=hour_cost / DEMAND_AN_HOUR,
        holding_cost=0.2 * hour_cost / DEMAND_AN_HOUR,
        max_buffer=24 * DEMAND_AN_HOUR if number % 2 else 0,
    )
    return Machine(lease, kind, shape, today, breakdowns)


@cache
def fitted(number, kind):
    """The lease as a log of one to six machines over two or three years leaves it."""
    machine, rng = made_up_machine(number, kind), np.random.default_rng([2, number])
    seed = [3, number, list(WEAR).index(kind)]
    log = machine.log(rng.choice([1, 3, 6]), rng.choice([24, 36]), seed)
    return fit_log(log).apply(machine.lease, doubt=True)


@dataclass(frozen=True)
class Outcome:
    """A deal, and the true costs of today and of following its advice."""

    deal: Deal
    today: Costs
    advised: Costs

    @property
    def extra_cost(self):
        """As a share of today's total."""
        return self.advised.total / self.today.total - 1

    @property
    def a_side_loses(self):
        lessor = self.advised.lessor - self.deal.payment
        lessee = self.advised.lessee + self.deal.payment
        return lessor > self.today.lessor or lessee > self.today.lessee


def outcome_of(machine, scenario, leases=2000):
    deal = negotiate(scenario, period=machine.today)
    today = machine.true_costs(machine.today, deal.status_quo.buffer, leases)
    if not deal.worthwhile:
        return Outcome(deal, today, today)
    return Outcome(deal, today, machine.true_costs(deal.joint.period, deal.joint.buffer, leases))


@pytest.fixture(scope="module")
def outcomes():
    return {case: outcome_of(made_up_machine(*case), fitted(*case)) for case in CASES}


@pytest.mark.parametrize("kind", WEAR)
def test_the_event_loop_gives_the_costs_worked_out_by_hand(kind):
    """With stops that take no time, 12.5 months hold 12 services, and a half interval's wear."""
    lease = Scenario(lease_length=12.5, repair_mean=0, pm_mean=0, repair_cost=10, pm_fixed_cost=1)
    machine = replace(made_up_machine(0, kind), lease=lease, today=1, breakdowns=2, shape=2)
    breakdowns = 2 * (12 + WEAR[kind](0.5, 2))
    assert machine.true_costs(1, 0, 4000).lessor == pytest.approx(12 + 10 * breakdowns, rel=0.01)


def test_no_advice_costs_much_more_than_today(outcomes):
    costly = {case: each.extra_cost for case, each in outcomes.items() if each.extra_cost > 0.3}
    assert costly == {}


@pytest.mark.parametrize("number", [12, 27])
def test_no_advice_costs_much_more_where_steep_wear_is_masked(number):
    case = number, "service causes some"
    assert outcome_of(made_up_machine(*case), fitted(*case)).extra_cost <= 0.3


def test_a_side_seldom_loses_by_a_safe_deal(outcomes):
    safe = [case for case, each in outcomes.items() if each.deal.safe]
    lost = [case for case in safe if outcomes[case].a_side_loses]
    assert len(safe) >= 10
    assert len(lost) <= 0.15 * len(safe), lost


def test_an_overdue_service_is_still_found_on_the_models_own_machines(outcomes):
    overdue = [outcomes[n, "power law"] for n in OVERDUE_LEASES]
    assert all(each.deal.joint.period < each.deal.status_quo.period for each in overdue)
    assert max(each.extra_cost for each in overdue) < 0
    assert np.mean([each.extra_cost for each in overdue]) < -0.1


def test_a_longer_interval_is_a_trial_of_at_most_a_quarter_more(outcomes):
    deals = [each.deal for each in outcomes.values()]
    longer = [deal for deal in deals if deal.joint.period > 1.03 * deal.status_quo.period]
    assert len(longer) >= len(deals) / 4
    assert all(deal.trial and not deal.safe for deal in longer)
    assert max(deal.joint.period / deal.status_quo.period for deal in longer) < 1.251


def test_the_same_logs_give_ruinous_advice_without_the_interval_seen():
    cases = [(number, "hidden wear") for number in range(3)]
    unlimited = [
        outcome_of(made_up_machine(*case), fitted(*case).replace(period_seen=None), leases=50)
        for case in cases
    ]
    assert any(each.deal.safe and each.extra_cost > 3 for each in unlimited)
