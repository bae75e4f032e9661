"""Periods, ranges, inputs and sides, as the pages word them."""

import numpy as np
import pytest

from leasepm_core import Policy, Scenario
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_ui.display.charts import credit_against_uptime
from leasepm_ui.display.look import Look
from leasepm_ui.display.wording import every_words, period_words, policy_words, stop_words

HOUR = 1 / 730
SHIFTS = Scenario(
    model="plant", hours_per_week=120, pm_mean=8 * HOUR, weibull_scale=2, repair_mean=3 * HOUR
)


@pytest.mark.parametrize(
    ("hours", "words"),
    [
        (1341.7, "1,350 running hours (about 11 weeks)"),  # 1,352 working hours at 120 a week
        (1375, "1,375 running hours (about 12 weeks)"),
        (2000, "2,000 running hours (about 4 months)"),
        (12, "12 running hours"),
    ],
)
def test_a_running_interval_is_in_hours_with_the_calendar_beside_it(hours, words):
    assert period_words(SHIFTS, hours * HOUR, Look()) == words


def test_a_calendar_interval_keeps_the_unit_of_today():
    lease = SHIFTS.replace(schedule="calendar")
    assert every_words(lease, 1, Look()) == "every month"
    assert every_words(lease, 2.4, Look()) == "every 2.4 months"
    assert every_words(lease, 6 * 168 * HOUR, Look()) == "every 6 weeks"
    assert Look.of_lease(lease, units={"offer_period": "days"}).period(2.4) == "73 days"
    in_months = Look.of_lease(lease, units={"offer_period": "months"})
    assert [in_months.period(days * 24 * HOUR) for days in (26, 42)] == ["26 days", "6 weeks"]
    assert every_words(lease, 32 * 24 * HOUR, Look()) == "every 32 days"


def test_the_papers_example_stays_in_months_while_its_sliders_move():
    for changes in ({}, {"model": "plant"}, {"weibull_scale": 0.6, "repair_cost": 100}):
        lease = Scenario(**changes)
        assert every_words(lease, 0.28, Look.of_lease(lease)) == "every 0.28 months"
    assert Look.of_lease(Scenario(), time_unit="hours").period(0.2) == "146 hours"
    assert Look.of_lease(SHIFTS).period(0.2) == "146 hours"


def test_a_mean_outside_its_range_is_explained():
    assert "far more" in Look().about(15, (0, 7)) and "far less" in Look().about(-15, (-7, 0))
    assert Look().about(7.02, (0, 7)) == "about $7 (0 to 7)"


def test_an_amount_has_no_more_digits_than_its_range_leaves():
    assert Look().about(33_120, (21_400, 46_800)) == "about $33,000 (21,000 to 47,000)"
    assert Look().about(33_120, (32_840, 33_460)) == "about $33,100 (32,800 to 33,500)"
    assert Look().about(-12, (-9_000, 9_000)) == "about $0 (−9,000 to 9,000)"
    assert Look().about(33_120, None) == Look().about(33_120, (33_120, 33_120)) == "$33,120"
    assert Look("€").span(-2433, 21_080) == "−€2,400 to 21,000"


def test_inputs_read_as_a_contract_has_them():
    look, ranged = Look("£"), Scenario(repair_cost=(600 * 4000) ** 0.5, repair_cost_doubt=2.5819889)
    assert look.input_text(PARAMETERS["rent"], 1155.6) == "£1,155.60 a month"
    assert look.input_text(PARAMETERS["shortage_cost"], 0.077) == "£0.077 per unit"
    assert look.input_text(PARAMETERS["cover_days"], 1.0) == "1 day a week"
    assert look.input_text(PARAMETERS["pm_fee"], -765) == "£765 per service, paid by the lessee"
    assert look.input_text(PARAMETERS["loan_after"], None) == "never"
    assert look.input_text(PARAMETERS["uptime_tiers"], ()) == "none"
    assert look.value_text(ranged, "repair_cost") == "£600 to 4,000 per breakdown"
    typed = Look.of_lease(ranged, units={"lease_length": "years"})
    assert typed.value_text(ranged, "lease_length") == "5 years"


def test_the_mean_stop_is_said_only_where_it_differs_from_the_repair():
    assert stop_words(SHIFTS, Look()) == ""
    waits = SHIFTS.replace(repair_dist="fixed", repair_mean=8 * HOUR, response_time=4 * HOUR)
    always = waits.replace(hours_per_week=168)
    assert stop_words(always, Look()) == "an 8-hour repair stops the line for 12 hours"


def test_no_buffer_is_spoken_of_where_nothing_is_stored():
    policy = Policy(2000 * HOUR, 0, 1, 1, 2, visits=9)
    assert "buffer" in policy_words(policy, Look(), SHIFTS)
    assert "buffer" not in policy_words(policy, Look(), SHIFTS.replace(max_buffer=0))


def test_my_side_is_you():
    sides = [Look(side=side).does("lessor", "save") for side in ("lessor", "lessee", "both")]
    assert sides == ["you save", "they save", "the lessor saves"]
    assert Look(side="lessee").cost_name("lessor") == "Their cost"


def test_the_credit_is_drawn_from_below_the_last_tier_up_to_full_uptime():
    lease = Scenario(uptime_target=0.97, uptime_credit=0.01, uptime_tiers=[[0.85, 0.12, 0.02]])
    (line,) = credit_against_uptime(lease, Look())["data"]
    drawn = np.interp([80, 85, 90, 97, 100], line["x"], line["y"])
    assert drawn == pytest.approx([22, 12, 7, 0, 0], abs=1e-4)
