"""The log page without a browser: what it says, and what it puts into a lease."""

import json
import re

import pytest

from leasepm_core import fit_log, simulate
from leasepm_core.lease.stops import mean_stop
from leasepm_core.logs.estimate.cautions import NO_WEAR_SHOWN
from leasepm_core.logs.options import Options
from leasepm_core.logs.survey import survey
from leasepm_ui.fit import decision
from leasepm_ui.fit.source import Log
from leasepm_ui.inputs.presets import PRESETS
from tests.core.logs.logbook import CLEAN, LOGS
from tests.core.logs.machines import harmed_by_service, meter_log, power_law, unlike_fleet
from tests.ui.running import assert_drawn, run, text

PRESS = PRESETS["Press with a guarantee"]
EURO = LOGS / "exports" / "costs_euro.csv"
DAYS = (("02", "service"), ("17", "breakdown"), ("26", "breakdown"))
NO_WEAR = meter_log(0, [(power_law(2, 1), 500)] * 4).decode()
NO_BREAKDOWN = "asset,running hours,event\n" + "".join(f"A,{n}000,pm\n" for n in range(1, 9))


def with_log(cells, state=PRESS):
    page = run("pages/fit.py", state.query())
    assert_drawn(page.text_area[0].set_value(cells).run())
    return page


def said(page):
    return text(page).replace("\\", "").replace("\u2060", "")


def heading(page):
    return page.header[0].value.replace("\\", "").replace("\u2060", "")


def test_the_log_brings_the_today_that_its_breakdowns_were_counted_in():
    """The log has 31 breakdowns of €1,890 in 7.5 machine-months, and a service every 22 days."""
    applied = decision.applied(fit_log(EURO), PRESS)
    after = applied.state
    period, rate = after.number("offer_period"), applied.logged_breakdowns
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
    # 1,000 running hours at 80 a week are 87.5 days, and a quarter more is 109.
    days = int(re.search(r"Try (\d+) days in place of 88", words)[1])
    assert 90 < days <= 109 and "is taken as known" in words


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
    names = json.loads(page.get("plotly_chart")[1].proto.spec)["layout"]["yaxis"]["ticktext"]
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
@pytest.mark.parametrize("number", [1, 7, 10, 13, 14])
def test_clicking_through_the_readings_ends_in_a_fit_or_in_lists(number):
    page = with_log((LOGS / "field" / f"field_{number:02}.csv").read_text("utf-8"))
    assert offered(page)
    while buttons := offered(page):
        assert_drawn(buttons[-1].click().run())
        assert len(page.session_state["uploads"].things["log"][0].readings) < 4
    assert page.session_state["uploads"].things["log"][0].surveyed.fit or "codes" in said(page)


def test_a_log_with_no_wear_gives_a_trial_and_the_terms_that_still_pay():
    slow_cover = PRESS.changed({"cover_days": 5, "cover_hours": 8, "response_time": 4 / 730})
    page = with_log(NO_WEAR, slow_cover)
    words = said(page)
    assert heading(page) == "This log doesn't show that more frequent service would help"
    assert "not wear" not in words and "cluster" not in words
    assert "in place of" in words and "It pays unless breakdowns rise" in words
    assert "What still pays" in words and "round-the-clock cover (about" in words


def test_a_cluster_after_a_service_is_said_and_drawn():
    page = with_log(meter_log(1, [(harmed_by_service(3), 1000)] * 4).decode())
    assert said(page).count("Breakdowns cluster just after a service") == 1
    first, *later = json.loads(page.get("plotly_chart")[0].proto.spec)["data"][0]["y"]
    # Of 3 in 1,000 hours, 2.1 come at random, and most of the rest in the first 100 hours.
    assert (first, sum(later) / 9) == pytest.approx((2.1 + 7.8, 2.2), rel=0.25)


def test_machines_that_differ_are_said_to_and_one_gives_its_own_rate():
    page = with_log(unlike_fleet(0).decode())
    assert said(page).count("The machines differ") == 1 and heading(page) == "It wears steadily"
    assert "makes the machine as new is taken as known" in said(page)
    before = said(page)
    page.session_state["uploads"].things["log"][0].machine = "M12"
    assert_drawn(page.run())
    assert heading(page) == "It wears steadily" and said(page) != before
    applied = decision.applied(fit_log(unlike_fleet(0)).for_machine("M12"), PRESS)
    own = applied.state
    # 45 breakdowns by 1,000 hours at shape 2, so 4.05 in each 300, on 80 hours a week.
    a_year = 4.05 * 80 * 52.14 / (300 + 4.05 * 6)
    assert applied.logged_breakdowns == pytest.approx(a_year, rel=0.15)
    assert own.number("offer_period") == own.scenario.period_seen


def test_a_log_that_leaves_out_the_services_was_counted_under_todays_interval():
    fit = fit_log(LOGS / "exports" / "lone_gaps.csv")
    assert decision.applied(fit, PRESS.changed({"period_seen": 9})).state.scenario.period_seen == 3
    never_serviced = PRESS.changed({"offer_period": 48, "period_seen": 9})
    assert decision.applied(fit, never_serviced).state.scenario.period_seen is None


def test_answers_and_a_chosen_machine_outlast_a_further_file_and_a_change():
    coded = (LOGS / "ask_unknown_codes.csv").read_bytes()
    header, *rows = coded.splitlines()
    first, second = (b"\n".join([header, *some]) for some in (rows[:90], rows[90:]))
    log = Log([("export.csv", first)], machine="Press 1")
    log.choose("Without", {"outliers": "drop"})
    log.choose("With no cost", {"columns": {"cost": None}})
    log.answer(codes={"PM01": "failure", "PM03": "pm"}, machines=["Press 1"])
    log.surveyed = survey(log.files, Options(**log.answers))
    log.add([("export.csv", second)])
    log.take_back(0)
    assert log.answers["columns"] == {"export.csv:cost": None}
    log.take_back(0)
    assert (log.machine, sorted(log.answers)) == ("Press 1", ["codes", "machines"])
    whole = fit_log(coded, **log.answers)
    assert survey(log.files, Options(**log.answers)).fit.failures == whole.failures


def test_at_most_two_warnings_show_and_the_others_are_folded():
    rows = [
        "A,pm,2025-01-01 08:00,x",
        "A,failure,2025-01-20 09:00,7",
        "B,failure,2025-02-01 10:00,8",
    ]
    page = with_log("\n".join(["asset,type,start,Parts cost", *rows, ",pm,2025-02-02 11:00,1"]))
    (warning,) = page.warning
    assert warning.value.count("\n- ") == 2 and "no machine" in warning.value
    assert "too thin" in said(page) and "too thin" not in warning.value


def test_two_late_breakdowns_give_one_verdict():
    rows = ["A,950,failure", "A,1000,pm", "A,1980,failure", "A,2000,end"]
    page = with_log("\n".join(["asset,running hours,event", *rows]))
    assert heading(page) == NO_WEAR_SHOWN
    assert "It wears" not in said(page) and "closest fit" not in said(page)


@pytest.mark.parametrize("number", [3, 7, 8, 10, 16, 20])
def test_a_question_about_what_rows_mean_leads_to_a_fit(number):
    page = with_log((LOGS / "meanings" / f"public_{number:02}.csv").read_text("utf-8"))
    log = page.session_state["uploads"].things["log"][0]
    log.answer(codes={"1": "failure", "0": "end", "Running": "ignore", "Fault": "failure"})
    assert_drawn(offered(page.run())[0].click().run())
    assert log.surveyed.fit and len(log.readings) == 1


def test_a_log_with_dates_only_leaves_the_repair_and_service_times():
    jobs = [(f"2025-{month:02}-{day}", kind) for month in range(1, 13) for day, kind in DAYS]
    for header, row in (("date", "A,{0},{1}"), ("start,end", "A,{0},{0},{1}")):
        lines = [row.format(*job) for job in jobs]
        fit = fit_log("\n".join([f"machine,{header},type", *lines]).encode())
        after = decision.applied(fit, PRESS).state.scenario
        assert (after.repair_mean, after.pm_mean) == (6 / 730, 10 / 730)
        assert after.weibull_scale != PRESS.scenario.weibull_scale


def test_stops_that_are_hardly_longer_than_the_wait_disagree_with_the_terms():
    fit = fit_log(LOGS / "clean.csv")
    slow = PRESS.changed({"response_time": 0.98 * fit.repair_mean})
    applied = decision.applied(fit, slow)
    assert "The log and the terms disagree" in applied.refusal
    assert applied.state.scenario.repair_mean == PRESS.scenario.repair_mean
