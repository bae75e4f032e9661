import numpy as np
import pytest

from leasepm_core import Scenario, ScenarioError
from leasepm_core.advice import sensitivity
from leasepm_core.lease.scenario import NUMERIC
from tests.reference import costs, dense_search


def lowest(**changes):
    return dense_search(Scenario(**changes), np.linspace(0.15, 0.5, 200))[0]


def test_the_tornado_covers_every_input_and_says_which_did_not_move():
    found = sensitivity.tornado(Scenario(), 0.2)
    swings = {swing.key: swing for swing in found.swings}
    assert swings.keys() == NUMERIC.keys()
    assert {key: swing.note for key, swing in swings.items() if swing.note} == {
        **dict.fromkeys(("pm_fee", "initial_age", "discount_rate"), "zero"),
        **dict.fromkeys(("pm_off_shift", "rent", "uptime_target"), "zero"),
        **dict.fromkeys(("repair_cv", "pm_cv", "max_buffer", "uptime_window"), "unused"),
        **dict.fromkeys(("uptime_credit", "uptime_credit_cap"), "unused"),
        **dict.fromkeys(("pm_effectiveness", "hours_per_week"), "limit"),
    }
    changes = swings["lease_length"].changes(found.base, "total_cost")
    assert changes == pytest.approx([-0.2 * 303_058.75, 0.2 * 303_058.75])
    assert swings["lease_length"].changes(found.base, "period") == [0, 0]
    totals = [policy.total_cost for policy in swings["repair_cost"].policies]
    assert totals == pytest.approx([lowest(repair_cost=2000), lowest(repair_cost=3000)], 1e-4)
    assert found.ranked("total_cost")[0].key == "lease_length"


def test_a_map_leaves_infeasible_cells_empty():
    rows = sensitivity.grid_map(Scenario(), "build_rate", [100, 7200], "weibull_shape", [1, 2])
    assert [[cell is None for cell in row] for row in rows] == [[True, False], [False, False]]
    assert rows[1][1].total_cost == pytest.approx(303_058.75)


def test_regret_is_the_signed_policys_cost_less_hindsights():
    same, dearer = sensitivity.regret(Scenario(), "repair_cost", [2500, 5000])
    _, lessor, lessee = costs(Scenario(repair_cost=5000), 0.2795629725, 2012.8534)
    assert same.loss == pytest.approx(0, abs=1e-6)
    assert dearer.loss == pytest.approx(lessor + lessee[0] - lowest(repair_cost=5000), rel=1e-3)


@pytest.mark.parametrize(
    ("key", "value", "status"),
    [
        ("repair_mean", 0.5, "uncovered"),
        ("build_rate", 5000, "capped"),
        ("lease_length", 0.2, "outside"),
    ],
)
def test_regret_says_where_the_signed_policy_stops_working(key, value, status):
    (found,) = sensitivity.regret(Scenario(), key, [value])
    assert (found.status, found.loss is None) == (status, status != "capped")


def test_a_map_needs_two_inputs():
    with pytest.raises(ScenarioError, match="two different"):
        sensitivity.grid_map(Scenario(), "pm_fee", [0], "pm_fee", [1])
