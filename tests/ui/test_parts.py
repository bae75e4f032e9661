"""Slider ranges and number formats."""

from hypothesis import given
from hypothesis import strategies as st

from leasepm_core.lease.scenario import DEFAULTS, NUMERIC
from leasepm_ui.display.look import PERCENT, STOCK, Look, tidy
from leasepm_ui.inputs.ranges import slider_range
from tests.strategies import values


@given(st.data(), st.sampled_from(list(NUMERIC)), st.sampled_from([None, "hours", "years"]))
def test_a_slider_holds_any_valid_value_and_can_move(data, key, unit):
    scale = Look(time_unit=unit).of(NUMERIC[key]).scale
    value = data.draw(values(NUMERIC[key], DEFAULTS[key]))
    span = slider_range(NUMERIC[key], scale, value)
    assert value is None or span.low <= tidy(value * scale) <= span.high
    assert 0 < span.step < span.high - span.low


def test_amounts_read_as_people_write_them():
    assert Look().money(-303_058.7) == "−$303,059"
    assert Look("CHF").money(765.349) == "CHF\xa0765.35"
    assert Look().time(0.005) == "3.65 hours"
    assert Look().input_text(NUMERIC["late_repair_penalty"], 1460) == "$2 per hour"
    assert Look().input_text(NUMERIC["late_repair_penalty"], 300) == "$300 per month"
    assert Look().input_text(NUMERIC["demand_rate"], 175_200) == "240 units per hour"
    assert (Look().money(317_188, error=80), Look().money(1495.3, 0.2)) == ("$317,200", "$1,495")
    on_dates = [Look(running=False, whole_visits=whole) for whole in (False, True)]
    assert [look.period(48 / 9) for look in on_dates] == ["5.33 months", "5.34 months"]
    assert STOCK.text(1) == "1 unit"
    assert PERCENT.estimate(0.978254, 0.000113).split() == ["97.825%", "±", "0.011"]
