import numpy as np
import pytest

from leasepm_core import Scenario, solve
from leasepm_core.advice import curves
from leasepm_core.advice.evaluation import breakdown
from tests.reference import costs

EXAMPLE = Scenario()
BEST = solve(EXAMPLE)


def plain_total(period, scenario=EXAMPLE):
    _, lessor, lessee = costs(scenario, period)
    return lessor + lessee.min()


def test_the_curve_frames_the_optima_and_follows_the_plain_model():
    curve = curves.cost_curve(EXAMPLE, BEST)
    assert curve.period[0] < 0.069 and curve.period[-1] > 1.505
    assert curve.total[::10] == pytest.approx([plain_total(t) for t in curve.period[::10]], 1e-5)


def test_the_near_best_range_ends_one_percent_above_the_optimum():
    low, high = curves.near_best(EXAMPLE, BEST.joint)
    assert low < 0.27956 < high
    assert [plain_total(low), plain_total(high)] == pytest.approx([303_058.75 * 1.01] * 2, 1e-4)


def test_the_buffer_curve_follows_the_plain_model():
    buffers, totals = curves.buffer_curve(EXAMPLE, BEST.lessee)
    _, lessor, lessee = costs(EXAMPLE, BEST.lessee.period, buffers)
    assert totals == pytest.approx(lessor + lessee)


@pytest.mark.parametrize(
    ("changes", "limits"),
    [
        ({}, ["ceiling"]),
        ({"shortage_cost": 0}, ["floor"]),
        ({"build_rate": 1e5}, []),
        ({"pm_fixed_cost": 1e8}, ["pinched"]),
        ({"weibull_shape": 1, "weibull_scale": 5, "pm_fixed_cost": 1e5}, ["floor", "longest"]),
    ],
)
def test_binding_limits(changes, limits):
    scenario = Scenario(**changes)
    assert curves.binding_limits(scenario, solve(scenario).joint) == limits


def test_the_calendar_schedules_around_8_5_days():
    found = curves.calendar_schedules(EXAMPLE, BEST.joint.period)
    assert list(found) == ["Weekly", "Every ten days"]
    expected = [plain_total(days * 24 / 730) for days in (7, 10)]
    assert [policy.total_cost for policy in found.values()] == pytest.approx(expected)


def test_no_period_is_cheaper_for_both_than_an_efficient_one():
    curve = curves.cost_curve(EXAMPLE, BEST)
    points = np.c_[curve.lessor, curve.lessee]
    beaten = [(points < point).all(axis=1).any() for point in points]
    assert (curve.efficient == np.logical_not(beaten)).all()


def test_the_terms_at_the_papers_optimum_by_hand():
    cycles, failures = 60 / 0.34, (0.3 / 0.5642) ** 2
    terms = breakdown(EXAMPLE, 0.3, 2160)
    assert terms.repairs == pytest.approx(2500 * failures * cycles)
    assert terms.pm == pytest.approx((100 + 50 * 2 * 0.3 / 0.5642**2) * cycles)
    assert terms.failure_penalty == pytest.approx(200 * failures * cycles)
    assert terms.late_penalty == pytest.approx(300 * 0.005 / np.e * failures * cycles)
    cover = (2160 - failures * 144) / 28_800
    assert terms.shortage == pytest.approx(2 * 28_800 * 0.04 * np.exp(-cover / 0.04) * cycles)
    assert terms.holding + terms.shortage == pytest.approx(135_532, abs=1)
