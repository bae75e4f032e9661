import numpy as np
import pytest

from leasepm_core import Scenario, ScenarioError, evaluate
from leasepm_core.advice import sensitivity
from leasepm_core.lease.scenario import NUMERIC
from tests.reference import cases, costs, dense_search

SERVICE = {case["name"]: Scenario(**case["scenario"]) for case in cases("service.json")}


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
        **dict.fromkeys(("uptime_credit", "uptime_credit_cap", "period_seen"), "unused"),
        **dict.fromkeys(("uptime_step", "uptime_bonus", "uptime_grace", "exit_misses"), "unused"),
        **dict.fromkeys(("exit_windows", "working_days", "cover_days", "cover_hours"), "unused"),
        **dict.fromkeys(("loan_after", "loan_cost", "machines"), "unused"),
        **dict.fromkeys(("response_time", "cover_cost", "age_cost", "interval_gone"), "zero"),
        **dict.fromkeys(("major_every", "major_time", "major_cost", "buyout"), "unused"),
        **dict.fromkeys(("overhaul_every", "overhaul_time", "overhaul_cost"), "unused"),
        **dict.fromkeys(("lease_gone", "upfront", "end_value", "machine_price"), "zero"),
        **{"rent_rise": "unused", "other_costs": "zero"},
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


def short(**terms):
    """A lease that is quick to solve, and whose breakdowns come at a steady two a month."""
    usual = {"model": "plant", "lease_length": 6, "weibull_shape": 1, "weibull_scale": 0.5}
    return Scenario(**usual | terms)


def test_the_tornado_moves_the_terms_of_service_and_whole_numbers_by_one():
    lease = short(machines=2, cover_days=5, cover_hours=9, response_time=0.005, cover_cost=100)
    found = sensitivity.tornado(lease)
    swings = {swing.key: swing for swing in found.swings}
    assert (swings["machines"].values, swings["cover_days"].values) == ((1, 3), (4, 6))
    half = found.base.total_cost / 2
    assert swings["machines"].changes(found.base, "total_cost") == pytest.approx(
        [-half, half], 0.01
    )
    for key, sign in (("cover_days", -1), ("cover_hours", -1), ("response_time", 1)):
        down, up = swings[key].changes(found.base, "total_cost")
        assert sign * down < 0 < sign * up
    down, up = (policy.total_cost for policy in swings["cover_cost"].policies)
    assert up - down == pytest.approx(40 * 6 * 2)


@pytest.mark.parametrize("key", NUMERIC)
def test_every_input_s_usual_range_can_be_stepped_through(key):
    for lease in SERVICE.values():
        values = sensitivity.steps(key, *sensitivity.default_range(lease, key), 21)
        assert len(values) > 1 and values == sorted(set(values))
        assert [getattr(sensitivity.turned_out(lease, key, v), key) for v in values] == values


def test_tiers_move_with_their_target_and_a_shape_keeps_the_known_breakdowns():
    tiered = short(rent=1000, uptime_target=0.98, uptime_tiers=[[0.95, 0.1, 0]])
    assert all(sensitivity.sweep(tiered, "uptime_target", [0.9, 0.99]))
    steeper = sensitivity.turned_out(short(breakdowns_age=2), "weibull_shape", 3)
    assert (2 / steeper.weibull_scale) ** 3 == pytest.approx(4)


def test_more_hours_get_the_days_that_they_need():
    week = short(hours_per_week=120, working_days=5)
    days = [sensitivity.turned_out(week, "hours_per_week", h).working_days for h in (96, 144)]
    assert days == [5, 6]


def test_an_input_in_doubt_goes_to_the_ends_of_its_own_range_and_is_then_known():
    lease, rule = short(repair_cost=2000, repair_cost_doubt=2), sensitivity.Rule(period=1)
    swing = next(s for s in sensitivity.tornado(lease, rule=rule).swings if s.note == "range")
    exact = [evaluate(short(repair_cost=cost), 1).total_cost for cost in (1000, 4000)]
    assert (swing.key, swing.values) == ("repair_cost", (1000, 4000))
    assert [policy.total_cost for policy in swing.policies] == pytest.approx(exact, 0.005)
    assert sensitivity.cost_range(lease, rule.choose(lease)) == pytest.approx(exact, 0.02)


def test_a_loss_has_a_range_only_while_another_input_is_in_doubt():
    lease = short(weibull_shape=2, repair_cost_doubt=2)
    (known,) = sensitivity.regret(lease, "repair_cost", [20_000])
    (doubted,) = sensitivity.regret(lease, "pm_fixed_cost", [5000])
    assert known.loss > 0 and known.loss_range is None
    assert doubted.loss_range[0] < doubted.loss < doubted.loss_range[1]
