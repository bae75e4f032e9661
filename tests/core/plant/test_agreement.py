"""`evaluate` takes short cuts that `simulate` does not, so each is a check on the other."""

import json

import numpy as np
import pytest

from leasepm_core import simulate
from leasepm_core.lease.costs import COST_TERMS
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.shifts import longest_period
from leasepm_core.plant.engine.line import standard_error
from leasepm_core.plant.model import Plant
from leasepm_core.plant.simulation import events_a_lease
from tests.core.plant.copies import Copy
from tests.leases import HOUR, declared

SEEDS = range(80)


def disagreements(scenario, period, buffer):
    """The terms whose two means differ beyond their noise."""
    priced = Plant(scenario).priced(period, buffer)
    leases = int(np.clip(1e6 / events_a_lease(scenario, period), 200, 20_000))
    runs, found = simulate(scenario, period, buffer, leases).terms, []
    for name in COST_TERMS:
        groups, each = getattr(priced.terms, name), getattr(runs, name)
        error = np.hypot(standard_error(groups), standard_error(each))
        # A term so rare that few leases have it has no error to speak of.
        if abs(groups.mean() - each.mean()) > 5 * error + 1e-4 * priced.means.total:
            found.append(name)
    return found


@pytest.mark.parametrize("seed", SEEDS)
def test_a_price_is_the_mean_of_plain_leases_term_by_term(seed):
    scenario, rng = declared(seed), np.random.default_rng(seed)
    period = min(scenario.weibull_scale * rng.uniform(0.3, 2), longest_period(scenario))
    buffer = min(scenario.demand_rate * rng.uniform(0, 20) * HOUR, scenario.max_buffer or np.inf)
    assert disagreements(scenario, period, buffer * scenario.stores) == []


def test_those_leases_use_every_input():
    leases = [declared(seed) for seed in SEEDS]
    used = {key for lease in leases for key in lease.changes() if lease.uses(key)}
    assert used == set(PARAMETERS)


@pytest.mark.slow
def test_a_rule_that_ends_a_stop_at_8_hours_is_priced_or_caught(tmp_path):
    """`exit_windows` changes no cost, so here it picks the change, and one compiling serves all."""
    copy = Copy(tmp_path)
    rule = "length = min(drawn, rules.loan_after)\n"
    copy.edit(
        "machine.py",
        rule,
        "drawn = min(drawn, 8 / 730) if rules.exit_windows == 3 else drawn\n"
        "            length = min(drawn, 8 / 730 if rules.exit_windows == 2 else 1e9)\n",
    )
    code = """
import json
from tests.core.plant.test_agreement import disagreements
from tests.reference import LEASES
leases = [LEASES["press"].replace(exit_windows=change) for change in (1, 2, 3)]
found = [(evaluate(each, 2, 2083).total_cost, disagreements(each, 2, 2083)) for each in leases]
print(json.dumps(found))
"""
    plain, as_a_rule, in_the_draw = json.loads(copy.printed(code))
    assert plain == [pytest.approx(98_850, rel=0.002), []]
    assert as_a_rule == [pytest.approx(94_400, rel=0.003), []]
    assert {"late_penalty", "shortage"} <= set(in_the_draw[1])
