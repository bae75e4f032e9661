"""Breakdowns a year and the wear scale. The blower is the reference's: 9 a year, at 2,000 hours."""

import math

import pytest

from leasepm_core import Scenario
from leasepm_core.lease import cycle
from leasepm_core.plain.doubts import usual_doubts
from tests.reference import cases

SERVICE = {case["name"]: Scenario(**case["scenario"]) for case in cases("service.json")}
BLOWER = SERVICE["bottle blower"]
TODAY = 2000 / 730


def test_the_wait_for_a_technician_is_no_running_time():
    assert 12 * cycle.breakdown_rate(BLOWER, TODAY) == pytest.approx(9, rel=0.002)
    assert cycle.wear_scale(BLOWER, TODAY, 9 / 12) == pytest.approx(BLOWER.weibull_scale, 0.001)


def test_the_usual_doubts_leave_what_is_stated():
    assert usual_doubts(BLOWER, TODAY) == {
        "model": "plant",
        "weibull_shape_doubt": 1.25,
        "breakdowns_doubt": pytest.approx(math.exp(1.2816 / 9.5**0.5), rel=0.001),
        "breakdowns_age": TODAY,
    }
    known = BLOWER.replace(weibull_shape_doubt=1.1, breakdowns_age=2)
    assert usual_doubts(known, TODAY).keys() == {"model", "breakdowns_doubt"}
