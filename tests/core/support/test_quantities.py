"""Answers as people write them, against values worked out by hand."""

import math
import pickle
import re
from functools import partial

import pytest
from scipy import stats

from leasepm_core import Scenario, ScenarioError
from leasepm_core.lease.scenario import NUMERIC
from leasepm_core.plain.answers import rent as read_rent
from leasepm_core.support import quantities as q
from leasepm_core.support.quantities import Ambiguous, Week
from tests.harness import ROOT

H = 1 / 730
PRESS, BLOWER = Week(80), Week(120, 5, 3)
READERS = {
    "count": q.read_count,
    "repair cost": partial(q.read_money, per="breakdown"),
    "service cost": partial(q.read_money, per="service"),
    "part's worth": partial(q.read_money, per="part"),
    "rent": partial(q.read_money, unit="months"),
    "stop's cost": partial(q.read_money, unit="hours", clock="working", week=PRESS),
    "hand-back": partial(q.read_money, unit="months", clock="working", week=PRESS),
    "holding": partial(q.read_money, unit="months", per="part"),
    "percent": q.read_percent,
    "yearly": partial(q.read_percent, unit="years"),
    "length": partial(q.read_time, unit="years", week=PRESS),
    "wait": partial(q.read_time, unit="hours", clock="working", week=BLOWER),
    "stop": partial(q.read_stop, week=PRESS),
    "since": partial(q.read_since, unit="months", week=PRESS),
    "interval": partial(q.read_interval, unit="years", week=BLOWER),
    "breakdowns": partial(q.read_breakdowns, week=PRESS),
    "output": partial(q.read_output, unit="hours", week=BLOWER),
    "press's output": partial(q.read_output, unit="hours", week=PRESS),
}


def cases(table):
    return [(box, text, *rest) for box, *rest, texts in table for text in texts.split("|")]


# fmt: off
# ruff: noqa: E501
RIGHT = cases([
    ("count", 6, "six|6|six compressors|6 machines|half a dozen|about 6"),
    ("count", 150_000, "150,000|150k|The silo holds 150,000.|150 000 bottles|1.5 lakh|0.15M|"
     "one hundred and fifty thousand|up to 150,000 pcs|150'000"),
    ("count", 2500, "2,500|two thousand five hundred|2.5k|2k5|twenty-five hundred|2.500,00"),
    ("count", 0.077, "0.077|0,077|.077"),
    ("count", -200, "-200|−200|(200)"),
    ("repair cost", 3200, "3200|€3,200|EUR 3 200|3.200,00 €|3,2k|about $3.2k per repair|3200 each|"
     "~3200|3200 euros a breakdown|3.200,-|CHF 3'200.–|3200 on average|3200/callout|3.2 grand"),
    ("service cost", 450, "£450|costs £450|£450 a visit|450 per service|450 pounds each time"),
    ("part's worth", 4.2, "$4.20 per part|4,20 €/piece|4.20 each|420 cents|$420 per hundred|"
     "$4,200 per 1,000 parts|4.20 a bottle|US$ 4.20|$4.20 apiece"),
    ("part's worth", 0.06, "6 cents|6c|6¢|6p|six cents a bottle|$0.06|A bottle is worth 6 cents|"
     "6 euro cents"),
    ("part's worth", 0.11, "a missing one costs 11 cents"),
    ("rent", 1150, "£1,150 a month each|at £1,150 a month each|1150/mo|1150 monthly|£1,150 pcm|"
     "13,800 a year|13.8k p.a.|£3,450 per quarter|1150 per machine per month|£1150 month|"
     "1150 a month per compressor|6900 every six months|1150|£1,150 p/m"),
    ("stop's cost", 800 * 730, "£800 an hour|800/h|800|an hour without one costs them £800|"
     "£800 for each hour|6400 a shift|12,800 per working day|800 per hour of downtime"),
    ("hand-back", 120, "£120|£120 a month of running|120 per running month|120 a month|"
     "Each month of running since its last service takes £120 off a returned machine"),
    ("holding", 0.077, "0.077|0.077 per part and month|7.7 cents a part a month|0.924/unit/year"),
    ("percent", 0.97, "97|97%|97 percent|97 per cent|ninety-seven %|97.000|97,0 %"),
    ("percent", 0.005, "0.5%|half a percent|½%"),
    ("yearly", 0.2, "20% a year|20|20% p.a.|5% a quarter|costs 20% a year to hold|20% of its value a year"),
    ("length", 36, "36M|36 M|36 months|3|3y|three years|for 36 months|36-month|36 mths|12 quarters"),
    ("length", 24, "2 years are gone|a couple of years|2 years left"),
    ("length", 30, "2.5|2½ years|2 1/2 years|two and a half years|2 years 6 months|2y6m|"
     "2 years and 6 months|2,5 yrs"),
    ("length", 18, "a year and a half|one and a half years"),
    ("length", 6, "half a year|1/2 year|a half year|six months|½ year"),
    ("wait", 4 * H, "within 4 hours|4|4h|four hrs|240 min|half a shift|comes within 4 hours"),
    ("wait", 24 * H, "after 24|1 day|a day|twenty-four hours|3 shifts|one working day"),
    ("wait", 8 * H, "one shift|1 shift|a shift|takes one shift|an 8-hour shift"),
    ("wait", 0, "0|immediately|at once"),
    ("stop", 2.5 * H, "2h30|2h 30m|2:30|2 hours 30 minutes|2 hours and 30 mins|150 minutes|150m|"
     "two and a half hours|2.5h|2,5 Std.|2 hrs 30|2h30min|2.5 hours per repair"),
    ("stop", 0.5 * H, "half an hour|30 min|½ hour|1/2 hour|a half hour|30m|0:30|half-hour"),
    ("stop", 0.25 * H, "a quarter of an hour|quarter of an hour|1/4 h|a quarter hour"),
    ("stop", 0.75 * H, "three quarters of an hour|3/4 hour"),
    ("stop", 1.5 * H, "an hour and a half|90 mins|1 hr 30|1-1/2 hours"),
    ("stop", 3 * H, "about 3 hours|and then needs about 3 hours|3 hours on average|3ish|3 hours or so"),
    ("stop", 32 * H, "2 working days|4 shifts|2 days of 16 hours"),
    ("since", 0, "just serviced|it has just been serviced|0|today|new"),
    ("since", 500 * H, "500 hours|500 running hours ago"),
    ("since", 3 * 80 / 168, "3 months ago|3|last serviced 3 months ago"),
    ("interval", 3, "4 times a year|4/year|every 3 months|quarterly|four times per year|4x a year|"
     "4 a year|3 months|once a quarter|each quarter|once every three months|3-monthly|4 p.a.|"
     "4 services a year|every third month|3M|4 x yearly|4 visits/yr|8 times in 2 years"),
    ("interval", 6, "twice a year|half-yearly|semi-annually|every half year|twice yearly|"
     "6 months or 4,000 hours|six-monthly|every half-year"),
    ("interval", 12, "yearly|annually|once a year|a year|1|every year"),
    ("interval", 336 * H, "fortnightly|every other week|2 weeks|a fortnight|14 days"),
    ("interval", 1400 * H, "1400 hours|1,400 h|every 1400 running hours|1400 operating hours|"
     "1.4k hrs|1400 hours of running|175 shifts|after 1400 machine hours"),
    ("interval", 2000 * H, "2,000 hours or 6 months|2000h / 6 months|6 months or 2,000 hours|"
     "It is serviced every 2,000 running hours or 6 months, whichever comes first|"
     "every 2000 hours or twice a year|2,000 hours or every 6 months (whichever is sooner)"),
    ("interval", math.inf, "never|no service|none"),
    ("breakdowns", 0.75, "18 times in two years|It broke down 18 times in the two years|9|9 a year|"
     "9/yr|9 times a year|18 in 24 months|18 over the last 2 years|9 last year|9 breakdowns a year|"
     "3 every 4 months|18/2 years|9 a year over 2 years|nine failures per annum"),
    ("breakdowns", 0.125, "1.5 times a year|Each breaks down 1.5 times a year|3 in two years|"
     "1.5 a year each|1.5 per machine per year"),
    ("breakdowns", 0.5, "every 2 months|one every 2 months|once every two months|1 in 2 months|"
     "every other month|2 months between breakdowns|MTBF 2 months|a breakdown every 2 months"),
    ("breakdowns", 2, "twice a month|2 a month|2 monthly"),
    ("breakdowns", 730 * 80 / 168 / 500, "every 500 hours|2 per 1000 running hours"),
    ("breakdowns", 0, "none in two years|no breakdowns in 2 years|never|0"),
    ("output", 12_000 * 730, "96,000 a shift|It makes 96,000 bottles a shift|96k/shift|12000|"
     "200 a minute|288,000 a day|1.44M a week|12,000 bph|96,000 per 8-hour shift|200 ppm|"
     "144,000 in 12 hours|0.3 seconds a bottle|one every 0.3 s|12000 p/h"),
    ("press's output", 275 * 730, "275 parts an hour|22,000 a week|4400 a day|2200 a shift|275 kg/h|275 km|275 mph"),
])
ASKED = cases([
    ("repair cost", (3200, 3.2), "3.200|€3.200|3.200 EUR per repair"),
    ("count", (6000, 6), "6.000|6.000 parts"),
    ("count", (1125, 1.125), "1.125"),
    ("count", (2, 3, 4), "2 to 4"),
    ("percent", (0.97, 0.0097), "0.97|0,97"),
    ("percent", (975, 0.975), "97,500"),
    ("length", (36, 36 * H / 60), "36m"),
    ("length", (3,), "quarterly"),
    ("length", (10_000 * H, 21_000 * H), "10,000 hours"),
    ("wait", (12 * H, 24 * H), "next business day|NBD|same day"),
    ("part's worth", (4.2, 0.042), "£4.20p|$4.20 cents"),
    ("output", (200e6 * 60 * 730, 200 * 60 * 730), "200 m/min"),
    ("output", (240 * 730,), "15 seconds|15 s cycle"),
    ("stop", (32 * H, 48 * H), "2 days"),
    ("stop", (2 * H, 2.5 * H, 3 * H), "2-3 hours|2 or 3"),
    ("interval", (3, 1 / 3), "3 monthly"),
    ("interval", (2, 0.5), "bimonthly|bi-monthly"),
    ("interval", (6, 24), "biannually"),
    ("interval", (3,), "4 times"),
    ("interval", (2000 * H, 2 * H), "2.000 hours"),
    ("breakdowns", (0.5, 2), "2 months|two months|2M"),
    ("breakdowns", (1,), "a month"),
    ("rent", (6500, 6500 * 730 * 60), "6500/m"),
    ("stop's cost", (100 * 730, 1600 / 24 * 730), "$1,600 a day"),
])
REFUSED = [
    ("count", "2 days|5%|$5|5 thousnd|3 dozzens|2 weeeks|1 2|6000 a day|abc|10²|1,2,3|1e999|5m|500 less"),
    ("repair cost", "80 an hour|3 hours|20%|up to 4000|at least 600|3200 plus parts|3200 per part|"
     "€5 or $6|3200 + VAT|\u202e150|3200 a year|3200 per 0"),
    ("part's worth", "4.20 an hour|4.20 per huor|4.20 per breakdown"),
    ("rent", "6500 per part|3 months|6500 a month a year|6500 a month plus 3 an hour"),
    ("percent", "97 hours|$97|97% a month|2% a point"),
    ("length", "4 a year|4 times a year|3 years plus 2|$36|3%|36 monts|5 years, 2 gone"),
    ("stop", "3 an hour|up to 6 hours|over 6|3 hours, sometimes 6|10 hours on a Saturday|3/4 hours|"
     "usually 6 hours, one in ten over 3"),
    ("interval", "0 times a year|5,000 km|2000 hours and 6 months|3 months or never|4 per 0 years|"
     "2000 hours or 6 months, whichever comes last|6 months or 2000"),
    ("breakdowns", "5%|often|5 a year at most|5 in 0 years|5 services a year"),
    ("output", "2 hours|275 per part|$275|275 an hour on Mondays|5 thousnds an hour"),
]
RANGES = cases([
    ("repair cost", (2000, 5000), "2,000 to 5,000|2000-5000|€2,000–€5,000|between 2k and 5k|2 to 5k|"
     "from 2000 to 5000 euros per repair|3500 ± 1500|2k-5k|2000 - 5000|2000..5000"),
    ("repair cost", (600, 4000), "$600 to $4,000|600 to 4k|I think a repair costs them $600 to $4,000"),
    ("repair cost", (2560, 3840), "3200 ±20%|3200 +/- 20%|€3,200 +-20 %|3200 give or take 20%|"
     "3200 per repair ± 20%"),
    ("part's worth", (0.06, 0.11), "6 to 11 cents|6c-11c|$0.06 to 11 cents"),
    ("yearly", (0.15, 0.25), "15 to 25% a year|15%-25%|15-25"),
    ("stop", (2 * H, 3 * H), "2-3 hours|2h-3h|two or three hours|120 minutes to 3 hours|2.5 hours ± 20%"),
    ("breakdowns", (0.25, 0.5), "3 to 6 times a year|3-6/year|one every 2 to 4 months"),
    ("output", (730e4, 876e4), "80,000 bottles to 96,000 a shift"),
])
WEEKS = {
    (168, 7): "24/7|24x7|running 24/7|24/7/365|round the clock|24 hours a day, 7 days a week|non-stop|"
    "3 shifts 7 days|twenty-four seven|2 shifts of 12 hours, every day",
    (120, 5): "Three shifts on five days|3 shifts, 5 days|24/5|5 days a week, 3 shifts a day|"
    "3 shifts Mon-Fri|round the clock on weekdays|3x8, Monday to Friday|3 x 8h shifts, 5 days",
    (80, 5): "2 shifts|two 8-hour shifts, 5 days|16 hours a day, 5 days a week|5 days of 16 hours|"
    "16x5|80 hours over 5 days|6am to 10pm on weekdays|Mon–Fri 06:00–22:00|double shift|5 x 2 shifts|"
    "2x8x5|5 days/2 shifts|two-shift operation, five days a week|Mon-Fri 6-14 and 14-22",
    (80, None): "80|80 hours a week|80h|80 hrs/wk|an 80-hour week|10 shifts a week|eighty hours weekly",
    (40, 5): "1 shift|one shift|single shift|9 to 5, Monday to Friday|8x5|5 days, 8 hours|"
    "weekdays 22 to 6",
    (45, 5): "weekdays 8 to 17|on weekdays from 8 to 17|Mon-Fri 8-17|M-F 8am-5pm|5 × 9 h|9x5|"
    "8:00 to 17:00 Monday through Friday|Mo-Fr 8.00-17.00|weekdays 0800-1700|weekdays 8 to 5|"
    "between 8 and 17 on working days|5 days, 8h-17h|8 a.m. to 5 p.m., no weekends",
    (57, 6): "Mon-Sat 7:30-17:00|weekdays and Saturdays, 9.5 hours a day",
}
TIERS = {"uptime_target": 0.98, "uptime_step": 0.05, "uptime_credit": 0,
         "uptime_tiers": ((0.95, 0.1, 0), (0.9, 0.2, 0))}
GUARANTEES = {
    "We get 5% of the month's rent back below 98% uptime, 10% below 95% and 20% below 90%.":
        TIERS | {"uptime_window": 1},
    "below 98%: 5%; below 95%: 10%; below 90%: 20%": TIERS,
    "99.5% over the fleet each quarter":
        {"uptime_target": 0.995, "uptime_pooled": True, "uptime_window": 3},
    "5% back a point up to 20%": {"uptime_credit": 0.05, "uptime_credit_cap": 0.2},
    "They want 99.5% over the fleet each quarter, 5% back a point up to 20%, and to be free to "
    "leave after two misses in four quarters.":
        {"uptime_target": 0.995, "uptime_pooled": True, "uptime_window": 3, "uptime_credit": 0.05,
         "uptime_credit_cap": 0.2, "exit_misses": 2, "exit_windows": 4},
    "97% in each month, and credits 2% of the rent for each point short, up to 15%":
        {"uptime_target": 0.97, "uptime_window": 1, "uptime_credit": 0.02, "uptime_credit_cap": 0.15},
    "1% a point below 97%, and 2% a point below 85%":
        {"uptime_target": 0.97, "uptime_step": 0, "uptime_credit": 0.01,
         "uptime_tiers": ((0.85, 0.12, 0.02),)},
    "below 95%, no rent for any of the time down":
        {"uptime_target": 0.95, "uptime_step": 0.05, "uptime_credit": 0.01, "uptime_tiers": ()},
    "no rent while it is down":
        {"uptime_target": 1, "uptime_step": 0, "uptime_credit": 0.01, "uptime_tiers": ()},
    "73 hours a month are free": {"uptime_target": 0.9, "uptime_step": 0, "uptime_credit": 0.01,
                                  "uptime_tiers": (), "uptime_window": 1},
    "3 months in a row": {"exit_misses": 3, "exit_windows": 3, "uptime_window": 1},
    "10% flat": {"uptime_step": 0.1},
    "two misses in a year, 98% each quarter":
        {"uptime_target": 0.98, "uptime_window": 3, "exit_misses": 2, "exit_windows": 4},
    "97": {"uptime_target": 0.97},
}
# fmt: on


def outcome(read, text):
    try:
        return read(text)
    except ScenarioError as error:
        return error


@pytest.mark.parametrize("box", READERS)
def test_an_answer_is_read_as_it_is_meant(box):
    got = [(text, value, outcome(READERS[box], text)) for b, text, value in RIGHT if b == box]
    wrong = {t: str(r) for t, v, r in got if getattr(r, "value", None) != pytest.approx(v, 1e-12)}
    assert got
    assert wrong == {}


@pytest.mark.parametrize(("box", "text", "values"), ASKED)
def test_what_has_several_meanings_is_asked_and_each_choice_settles_it(box, text, values):
    with pytest.raises(Ambiguous, match="do you mean") as question:
        READERS[box](text)
    choices = pickle.loads(pickle.dumps(question.value)).choices
    assert [READERS[box](choice.text).value for choice in choices] == pytest.approx(values)
    assert len({choice.label for choice in choices}) == len(choices)


@pytest.mark.parametrize(("box", "texts"), REFUSED)
def test_no_word_is_dropped_and_no_time_is_taken_for_a_rate(box, texts):
    got = {text: outcome(READERS[box], text) for text in [*texts.split("|"), "", ".", "9" * 400]}
    assert {text: read for text, read in got.items() if type(read) is not ScenarioError} == {}


def test_not_knowing_is_met_with_a_request_for_a_guess():
    with pytest.raises(ScenarioError, match="Give a guess"):
        q.read_stop("Don't know")


def test_a_refusal_names_the_word_that_was_not_read():
    with pytest.raises(ScenarioError, match=r"has “vat”.*Type it like"):
        q.read_money("3200 + VAT")


@pytest.mark.parametrize(("box", "text", "ends"), RANGES)
def test_a_range_has_its_ends_and_their_geometric_mean(box, text, ends):
    found = READERS[box](text, ranges=True)
    assert (*found.span, found.value) == pytest.approx((*ends, math.sqrt(math.prod(ends))))


@pytest.mark.parametrize("text", ["0 to 5000", "5000 to 2000", "3200 ±100%", "1 to 2 to 3"])
def test_a_range_rises_from_above_zero(text):
    with pytest.raises(ScenarioError, match="Type it like"):
        q.read_money(text, ranges=True)


def test_a_question_about_a_range_keeps_the_range():
    with pytest.raises(Ambiguous) as question:
        q.read_stop("1 to 2 days", week=PRESS, ranges=True)
    spans = [q.read_stop(c.text, week=PRESS, ranges=True).span for c in question.value.choices]
    assert spans == [pytest.approx((16 * H, 32 * H)), pytest.approx((24 * H, 48 * H))]


def test_what_comes_with_the_figure():
    assert q.read_money("1.150,00 EUR a month", "months").currency == "€"
    assert q.read_money("6 cents").currency == ""
    output = q.read_output("96,000 bottles a shift", "hours", week=BLOWER)
    assert (output.noun, output.unit, output.note) == ("bottle", "shifts", "")
    assert q.read_output("84,000", output.unit, week=BLOWER).value == pytest.approx(10_500 * 730)
    assert "8 working hours" in q.read_stop("1 shift").note
    assert q.read_breakdowns("18 times in two years").counted_over == 24
    assert q.read_breakdowns("9 a year").counted_over is None
    assert q.read_interval("4 times a year", "years").unit == "months"


def test_of_two_intervals_the_week_decides_which_comes_first():
    text = "2,000 hours or 6 months"
    fast, slow = (q.read_interval(text, "months", week=Week(hours)) for hours in (120, 40))
    assert (fast.running, fast.calendar(Week(120))) == (True, pytest.approx(2800 * H))
    assert (slow.running, slow.value, slow.rival.running) == (False, 6, True)
    assert "6 months come before 2,000 hours" in slow.note


def test_a_shift_of_unknown_length_is_asked_about():
    with pytest.raises(Ambiguous) as question:
        q.read_output("1,000 a shift", "hours", week=Week(100))
    rates = [q.read_output(c.text, "hours").value / 730 for c in question.value.choices]
    assert {125, 100} <= {round(rate) for rate in rates}


@pytest.mark.parametrize(
    ("text", "mean_is_3"),
    [
        ("usually 3 hours, one in ten over 6", False),
        ("typically 3, 1 in 10 takes more than 6 hours", False),
        ("3h, 90% within 360 minutes", False),
        ("3 hours but nine out of ten under 6", False),
        ("3 hours on average, 10% over 6", True),
    ],
)
def test_a_repair_s_spread_is_that_of_a_lognormal_with_those_figures(text, mean_is_3):
    stop = q.read_stop(text)
    hours = stats.lognorm(
        math.sqrt(math.log1p(stop.cv**2)), scale=730 * stop.value / math.hypot(1, stop.cv)
    )
    assert (hours.mean() if mean_is_3 else hours.median(), hours.sf(6)) == pytest.approx((3, 0.1))


@pytest.mark.parametrize("week", WEEKS)
def test_a_week_is_read_and_its_own_words_read_back(week):
    got = {text: outcome(q.read_week, text) for text in WEEKS[week].split("|")}
    weeks = {t: (w.hours, w.days) if isinstance(w, Week) else str(w) for t, w in got.items()}
    assert weeks == dict.fromkeys(got, week)
    for found in got.values():
        assert q.read_week(str(found)) == Week(found.hours, found.days, found.shifts)


def test_cover_is_days_and_hours():
    for text in WEEKS[45, 5].split("|"):
        assert (q.read_cover(text).days, q.read_cover(text).hours_a_day) == (5, 9)
    assert q.read_cover("24/7").hours == 168
    assert "around noon" in q.read_cover("weekdays 22 to 6").note


@pytest.mark.parametrize(
    ("read", "text", "hours"),
    [
        (q.read_week, "3 shifts", [120, 144, 168]),
        (q.read_week, "5 days", [40, 80, 120]),
        (q.read_week, "7/7", [56, 112, 168]),
        (partial(q.read_week, week=BLOWER), "24h", [120, 24]),
        (q.read_week, "2x8", [80, 16]),
        (q.read_cover, "8 to 17", [45, 54, 63]),
        (q.read_cover, "weekdays", [45, 120]),
        (q.read_cover, "office hours", [45, 40]),
        (q.read_cover, "weekdays 6 to 10", [20, 80]),
    ],
)
def test_half_a_week_is_asked_about(read, text, hours):
    with pytest.raises(Ambiguous) as question:
        read(text)
    assert [read(choice.text).hours for choice in question.value.choices] == hours


@pytest.mark.parametrize("read", [q.read_week, q.read_cover])
@pytest.mark.parametrize(
    ("texts", "hours", "starts", "note"),
    [
        ("weekdays from 8 to 17|Mon-Fri 8am-5pm|9 hours on weekdays from 8", 45, 8, ""),
        ("Mon-Fri 6-14 and 14-22|weekdays 14-22, 6-14|6-2 & 2-10, Mon-Fri", 80, 6, ""),
        ("Mon-Fri 6-14/14-22/22-6|3 shifts, 5 days, starting at 6am", 120, 6, ""),
        ("Mon-Sat 7:30-17:00|Mon-Fri 7:30-17, Sat 7:30-17", 57, 7.5, ""),
        ("weekdays 22 to 6|Mon-Fri 10pm-2am and 2am-6am", 40, 22, ""),
        ("three shifts, five days|24/5", 120, None, ""),
        ("round the clock|24/7", 168, None, ""),
        (
            "weekdays 8-12 and 13-17|Mon-Fri 8-12, 1-5|8am-noon and 1-5pm on weekdays",
            40,
            8,
            "break",
        ),
        ("weekdays 20-24 and 01:00-05:00", 40, 20, "break"),
        ("Sun-Thu 8 to 17|Tue-Sat 8-17", 45, 8, "from Monday"),
        ("Mon-Fri 6-14, Sat 14-22", 48, None, "different hours"),
    ],
)
def test_a_week_keeps_its_clock_hours_and_says_if_one_block_a_day_is_not_all(
    read, texts, hours, starts, note
):
    for text in texts.split("|"):
        week = read(text)
        assert (week.hours, week.starts, week.exact) == (hours, starts, not note), text
        assert note in week.note


def test_spans_that_follow_each_other_are_shifts():
    assert q.read_week("Mon-Fri 6-13 and 13-20").shift_hours == 7


def test_the_form_s_days_complete_a_week():
    assert q.read_week("3 shifts", Week(96, 6, 2)).hours == 144


@pytest.mark.parametrize(
    "text",
    [
        *("200 hours", "4 shifts, 5 days", "8 days of 8 hours", "weekdays 8-17, Saturday 8-12"),
        *("80 hours a month", "0", "24/7 except holidays", "40 hours, 5 days, 9 hours a day", ""),
        *("weekdays 8-12 and 13-17, Saturday 8-12", "weekdays 8-17 and 12-20"),
        *("weekdays 6-14, 14-22 on Saturday", "weekdays 8 to 17, starting at 9"),
        *("Mon-Fri 6-14 and Mon-Fri 14-22", "3 shifts, weekdays 6-14 and 14-22"),
        *("70 to 80 hours", "weekdays 8-17 and Saturday morning", "24/7, no weekends"),
    ],
)
def test_a_week_that_cannot_be_is_refused(text):
    assert type(outcome(q.read_week, text)) is ScenarioError


@pytest.mark.parametrize("text", GUARANTEES)
def test_a_guarantee_gives_the_keys_that_it_states(text):
    assert q.read_guarantee(text) == GUARANTEES[text]
    Scenario(**GUARANTEES[text])


@pytest.mark.parametrize("text", ["97% or 98%", "97% except holidays", "5 misses in 4 quarters"])
def test_a_guarantee_is_read_whole_or_not_at_all(text):
    assert type(outcome(q.read_guarantee, text)) is ScenarioError


def test_misses_are_counted_in_the_windows_that_the_guarantee_has():
    assert q.read_guarantee("2 misses in 12 months", window=3) == {
        "exit_misses": 2,
        "exit_windows": 4,
    }


@pytest.mark.parametrize(
    ("value", "texts"),
    [
        (6600, "+600|+ £600|£+600|600 more|up 600|plus 600|£600 a month more|600 more a month"),
        (6600, "+10%|up by 10%|10% higher|+7,200 a year|+4,800 for the fleet|ten percent more"),
        (5820, "-3%|−180|3% less|down 3%|£180 off|minus 180|180 lower"),
        (6000, "the same|no change|+0"),
    ],
)
def test_a_change_is_added_to_its_base(value, texts):
    got = {text: q.read_change(text, 6000, machines=8).value for text in texts.split("|")}
    assert got == dict.fromkeys(got, value)


@pytest.mark.parametrize("text", ["6,600", "5%", "up to 7,000", "-", "6600 more or less", ""])
def test_an_amount_is_no_change(text):
    assert q.read_change(text, 6000) is None


@pytest.mark.parametrize("text", ["-7,000", "+600 less", "+-600", "up 3% a year", "more", "+5 kg"])
def test_a_change_that_is_unclear_or_too_large_is_refused(text):
    assert type(outcome(partial(q.read_change, base=6000), text)) is ScenarioError


def test_a_question_about_a_change_keeps_its_sign():
    with pytest.raises(Ambiguous) as question:
        q.read_change("1.200 less", 6000)
    assert [q.read_change(c.text, 6000).value for c in question.value.choices] == [4800, 5998.8]


def stored(key, text, time_unit=None, **more):
    p = NUMERIC[key]
    shown = time_unit or p.time_unit
    return q.read_stored(
        text, p.unit, shown, clock=p.clock, most=p.limits[1], label=p.label, **more
    )


@pytest.mark.parametrize("key", NUMERIC)
def test_a_bare_number_is_in_the_unit_that_its_box_shows(key):
    unit = NUMERIC[key].unit
    months = H if "{time}" in unit else 730 if "{per}" in unit else 0.01 if unit == "%" else 1
    assert stored(key, "5", "hours", week=PRESS).value == pytest.approx(5 * months)


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("weibull_shape", "1.125", 1.125),
        ("lease_length", "4 years", 48),
        ("hours_per_week", "3 shifts, 5 days", 120),
        ("cover_hours", "8 to 17", 9),
        ("cover_hours", "6-14 and 14-22", 16),
        ("cover_days", "weekdays", 5),
        ("demand_rate", "19,200 a week", 240 * 730),
        ("demand_rate", "28,800 a month", 28_800),
        ("holding_cost", "$12 per unit a year", 1),
        ("uptime_credit", "5% back a point", 0.05),
        ("discount_rate", "8% a year", 0.08),
        ("pm_fee", "-$200 per service", -200),
        ("loan_cost", "£900 a loan", 900),
        ("exit_misses", "two misses", 2),
    ],
)
def test_a_declared_input_takes_other_units(key, text, value):
    assert stored(key, text, week=PRESS).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("cover_days", "weekdays 8 to 17"),
        ("uptime_step", "5% a point"),
        ("max_buffer", "500 pallets"),
        ("discount_rate", "1% a month"),
        ("rent", "$9,600 a month for the fleet"),
    ],
)
def test_a_declared_input_takes_nothing_that_belongs_to_another(key, text):
    assert type(outcome(partial(stored, key), text)) is ScenarioError


def test_the_words_for_no_figure():
    words = {"": "empty", "N/A": "none", "Air can’t be stored.": "none", "Never": "never"}
    words |= {"unlimited": "no limit", "I don't know": "unknown", "?": "unknown", "no idea, 5?": ""}
    assert {text: q.blank_word(text) for text in words} == words


def test_the_manual_s_examples_are_read():
    readers = [READERS[box] for box in ("count", "part's worth", "rent", "yearly", "length")]
    readers += [READERS[box] for box in ("wait", "stop", "interval", "breakdowns", "output")]
    readers = [*(partial(read, ranges=True) for read in readers), q.read_week, q.read_guarantee]
    readers += [q.read_money, q.read_yearly_share, q.read_worth, q.read_schedule, q.read_count]
    readers += [partial(q.read_money, unit="months", per="part"), partial(q.read_change, base=6000)]
    readers += [partial(read_rent, before={})]
    table = (ROOT / "docs" / "reference" / "typing.md").read_text("utf-8").split("\n## ")[0]
    examples = re.findall("`(.+?)`", table)
    unread = [
        text
        for text in examples
        if all(isinstance(outcome(read, text), Exception | None) for read in readers)
    ]
    assert len(examples) > 50 and unread == []
