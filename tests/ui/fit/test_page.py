"""The log page without a browser: what it says, and what it puts into a lease."""

import json

import pytest

from leasepm_core import fit_log, simulate
from leasepm_core.lease.stops import mean_stop
from leasepm_ui.fit import decision
from leasepm_ui.inputs.presets import PRESETS
from tests.core.logs.logbook import CLEAN, LOGS
from tests.ui.running import assert_drawn, run, text

PRESS = PRESETS["Press with a guarantee"]
EURO = LOGS / "exports" / "costs_euro.csv"
NO_BREAKDOWN = "asset,running hours,event\n" + "".join(f"A,{n}000,pm\n" for n in range(1, 9))


def with_log(cells, state=PRESS):
    page = run("pages/fit.py", state.query())
    assert_drawn(page.text_area[0].set_value(cells).run())
    return page


def said(page):
    return text(page).replace("\\", "").replace("\u2060", "")


def test_the_log_brings_the_today_that_its_breakdowns_were_counted_in():
    """The log has 31 breakdowns of €1,890 in 7.5 machine-months, and a service every 22 days."""
    after = decision.applied(fit_log(EURO), PRESS).state
    period, rate = after.number("offer_period"), after.number("stated_breakdowns")
    assert (period * 730 / 24, rate) == pytest.approx((22, 12 * 31 / 7.55), rel=0.005)
    assert after.scenario.weibull_shape_doubt > 1 and after.scenario.repair_cost_doubt > 1
    lessor = simulate(after.scenario, period, 0, leases=2000).lessor_cost.mean()
    assert lessor == pytest.approx(4 * rate * 1890 + 48 / period * 740, rel=0.15)


def test_a_log_gives_the_prices_that_were_left_out():
    state = PRESS.changed({"side": "lessee"}).leaving_out("repair_cost", "pm_fixed_cost")
    assert not decision.applied(fit_log(EURO), state).state.unknown
    assert "needs the lessor's prices" in said(with_log(CLEAN, state))


def test_the_wait_is_taken_out_of_the_downtime_or_the_page_says_that_it_cannot_be():
    fit, quick = fit_log(LOGS / "clean.csv"), PRESS.changed({"response_time": 1 / 730})
    assert mean_stop(decision.applied(fit, quick).state.scenario) == pytest.approx(fit.repair_mean)
    assert "-hour repair stops the line for 3.4 hours" in said(with_log(CLEAN, quick))
    slow = PRESS.changed({"response_time": 8 / 730})
    after = decision.applied(fit, slow).state.scenario
    assert after.repair_mean == PRESS.scenario.repair_mean and after.breakdowns_doubt > 1
    words = said(with_log(CLEAN, slow))
    assert "No repair time gives a mean stop of 3.43 hours" in words and "saves" not in words


def test_a_log_with_no_breakdown_gives_advice_and_says_what_it_assumes():
    words = said(with_log(NO_BREAKDOWN))
    assert "we assume a wear shape of 1 to 2.9" in words and "widest doubt" in words
    assert "a service every" in words and "is taken as known" in words


def test_no_saving_is_shown_against_a_today_that_the_log_contradicts():
    words = said(with_log((LOGS / "exports" / "lone_gaps.csv").read_text("utf-8")))
    assert "today's service stays every 3 months" in words
    assert "check it before you count on a saving" in words and "saves" not in words


def test_a_machine_that_only_ran_is_a_machine_too():
    page = with_log("asset,running hours,event\nA,500,end\nB,900,end")
    assert page.button("log_figure_machines").label == "Machines **2**"
    assert_drawn(page.button("log_figure_machines").click().run())
    assert '<th scope="row">B</th><td>0</td><td>0</td>' in text(page)


def test_the_time_line_of_a_large_fleet_has_its_busiest_and_its_quietest_machine():
    rows = [
        f"Line {number},{hour},{'failure' if hour % 500 else 'pm'}"
        for number in range(1, 9)
        for hour in range(100, 2500 * number, 100)
    ]
    page = with_log("\n".join(["asset,running hours,event", *rows]))
    assert "5 of 8 machines, from the busiest to the quietest. The latest stops only." in said(page)
    names = json.loads(page.get("plotly_chart")[0].proto.spec)["layout"]["yaxis"]["ticktext"]
    assert (names[0], names[-1]) == ("Line 8", "Line 1")


@pytest.mark.parametrize("cells", [EURO.read_text("utf-8"), NO_BREAKDOWN, "repair hours\n1\n2\n4"])
def test_each_figure_opens_its_rows(cells):
    page = with_log(cells)
    keys = [button.key for button in page.button if str(button.key).startswith("log_figure")]
    assert keys
    for key in keys:
        assert_drawn(page.button(key).click().run())
        listed = "The figure&#x27;s rows" in text(page) or "The machines" in text(page)
        assert listed != (cells == NO_BREAKDOWN and "breakdowns" in key)


def test_an_interval_in_days_is_not_shown_in_the_months_that_todays_was_typed_in():
    typed = PRESS.with_unit("offer_period", "months")
    assert "the log's, every 22 days, in place of every 3 months" in said(
        with_log(EURO.read_text("utf-8"), typed)
    )


def offered(page):
    return [button for button in page.button if ":reading" in str(button.key)]


@pytest.mark.slow
@pytest.mark.parametrize("number", [1, 7, 9, 10, 13, 24])
def test_clicking_through_the_readings_ends_in_a_fit_or_in_lists(number):
    page = with_log((LOGS / "field" / f"field_{number:02}.csv").read_text("utf-8"))
    assert offered(page)
    while buttons := offered(page):
        assert_drawn(buttons[-1].click().run())
        assert len(page.session_state["uploads"].things["log"][0].readings) < 4
    assert page.title[0].value.startswith("The fit to") or "codes" in said(page)
