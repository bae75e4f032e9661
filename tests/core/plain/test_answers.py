"""The readers of a lease's answers, against values worked out by hand."""

import math
import random
import re

import pytest

from leasepm_core import ScenarioError
from leasepm_core.plain import answers as read
from leasepm_core.plain import guarantee
from leasepm_core.plain.answers import Answer
from leasepm_core.support.quantities import Ambiguous, Week

H = 1 / 730
WEEKS_A_MONTH = 730 / 168
LINE = {
    "week": Answer("", week=Week(80), typed=False),
    "machines": Answer("", 8.0, typed=False),
    "demand": Answer("", 240 * 730.0, typed=False),
}
"""Eight machines that work 80 hours a week, and from each of which 240 parts an hour are needed."""
READERS = {
    "rent": read.rent,
    "sum": read.money(),
    "buyout": read.optional_money("buyout"),
    "monthly": read.money("months"),
    "hour": read.money("hours", clock="working", ranges=True),
    "penalty": read.money("hours", clock="working", shared=False),
    "repair": read.money(per="breakdown", ranges=True),
    "part": read.money(per="part", ranges=True),
    "holding": read.holding,
    "share": read.yearly_share,
    "machines": read.count,
    "store": read.store,
    "output": read.output,
    "breakdowns": read.breakdowns,
    "length": read.calendar_time("gone"),
    "response": read.hours(clock="cover"),
    "repair time": read.repair_time,
    "service": read.service_time,
    "interval": read.interval,
}


def cases(table):
    return [(box, text, *rest) for box, *rest, texts in table for text in texts.split("|")]


# fmt: off
RIGHT = cases([
    ("rent", 12 * 80 * WEEKS_A_MONTH, "£12 per running hour|£12 an operating hour"),
    ("rent", 1000 * WEEKS_A_MONTH, "£200 a working day|£100 a shift|£800 a shift for the fleet"),
    ("rent", 1200, "$9,600 a month for the fleet|$9,600 for all 8|9600 a month in total|"
     "$9,600 for all eight trucks|$9,600 for 8 machines a month|a total of $115,200 a year|"
     "$9,600/month (fleet total)|9600 across the whole fleet|$9,600 for our fleet of 8|"
     "$9,600 a month for the machines|$1,200 a month per truck|$1,200 each"),
    ("rent", 13_500, "We thought of $13,500 a month."),
    ("monthly", 2850, "$2,850 a month|$22,800 a month altogether"),
    ("sum", 12_000, "$12,000 to install|$12,000 for installation|$12,000 up front|$96,000 in total|"
     "a $12,000 deposit|$12,000 down|12k upfront|$96,000 down for all 8"),
    ("sum", 620_000, "$620,000|It costs us $620,000|will fetch $620,000|it is worth $620,000"),
    ("sum", 0, "none|0|nothing|no deposit"),
    ("buyout", 1, "ours for $1 at the end|$1|a $1 buyout|$1 at the end of the lease"),
    ("buyout", 0, "0|free|ours for nothing"),
    ("hour", 100 * 730, "£800 an hour for the fleet|£100"),
    ("part", 0.024, "£12 per pallet of 500|£12 a box of 500 bottles"),
    ("part", 0.6, "a missing one costs 60 cents|60 cents a loaf"),
    ("holding", 0.024, "£12 per pallet of 500 per month|£144 a year per crate of 500 parts"),
    ("share", 0.03, "3% each year|up 3% a year|3|rises by 3% annually|+3% p.a.|3 per cent"),
    ("share", 0.075, "7.5% a year|our money costs 7.5%|We discount at 7.5%."),
    ("share", -0.02, "down 2% a year|-2%"),
    ("share", 0, "none|no rise|0"),
    ("machines", 8, "fleet of 8|a fleet of eight trucks"),
    ("store", 10_000, "20 pallets of 500|20 crates of 500 bottles each|80,000 for the fleet|"
     "160 pallets of 500 in total|room for 10,000 loaves"),
    ("store", 240 * 32, "2 days' worth|two days’ worth of demand|2 days|4 shifts of stock"),
    ("store", 240 * 80, "a week's worth|1 week"),
    ("output", 275 * 730, "2,200 an hour for the fleet|11 boxes of 25 an hour|275 loaves an hour"),
    ("breakdowns", 0.25, "3 per truck per year|3 a year per truck|24 a year across the fleet|"
     "48 in two years on all 8 machines|3 for each press a year|It breaks down 3 times a year"),
    ("length", 60, "a five-year lease|a 60-month contract|5 years|for 5 years|five full years"),
    ("response", 8 * H, "Within 8 hours|We come within 8 hours"),
    ("service", 8 * H, "a full shift|one whole shift|an 8-hour service|a service takes 8 hours"),
    ("service", 4 * H, "a 4-hour service|4 hours, on Saturdays|A 4-hour service, on Saturdays."),
    ("interval", 2000 * H, "Serviced every 2,000 hours|2000h / 12 months|"
     "every 2,000 hours, every 12 months|every 2,000 hours or every 12 months"),
    ("interval", 6, "1/2 year|2/year|4/2 years"),
])
REFUSED = cases([
    ("rent", "lease has 8", "$9,600 for all 6|$9,600 for both machines"),
    ("rent", "each machine and of all", "$1,200 each for all 8|$1,200 per machine for the fleet"),
    ("rent", "Type it like", "$9,600 for all 3 years|$9,600 a month for the site|"
     "$9,600 a month for trucks|$6,900 + 20% VAT|$6,900, up 1% a month|$6,900, up to 3% a year"),
    ("rent", "Type it like", "$9,600 a month for everything"),
    ("store", "How many does one", "3 truckloads"),
    ("repair", "Type it like", "$3,200 for the fleet|$3,200 to install"),
    ("penalty", "Type it like", "$150 an hour for the fleet"),
    ("share", "Type it like", "1% a month|up to 3%|$3|up 3% down"),
    ("breakdowns", "Type it like", "3 per site per year|3 per km per year|3 per truck"),
    ("store", "holds more than zero", "20 pallets of 0"),
    ("interval", "two or three levels", "250 / 500 / 2,000 / 8,000 hours"),
    ("interval", "longer interval", "2,000 / 500 hours|every 500 hours; 3 hours"),
    ("interval", "an interval?", "4 hours; every 1,000 hours"),
    ("interval", "needs a unit", "every 500 hours; every 2,000"),
    ("interval", "neither a time nor", "every 500 hours, 650; every 2,000 hours, 3,200"),
    ("interval", "second time", "every 500 hours, 3 hours, 4 hours; every 2,000 hours"),
    ("interval", "two currencies", "every 500 hours, $650; every 2,000 hours, €3,200"),
])
THREE_LEVELS = {"schedule": "running", "major_every": 2000 * H, "overhaul_every": 8000 * H}
PRICED = THREE_LEVELS | {
    "pm_mean": 3 * H, "pm_fixed_cost": 650, "major_time": 8 * H, "major_cost": 3200,
    "overhaul_time": 48 * H, "overhaul_cost": 18_000,
}
TWO_LEVELS = THREE_LEVELS | {"overhaul_every": None}
SCHEDULES = {
    "A service every 500 hours takes 3 hours and costs $650; every 2,000 hours, 8 hours and "
    "$3,200; every 8,000 hours, 48 hours and $18,000.": PRICED,
    "every 500 hours, 3 hours, $650; every 2,000 hours, 8 hours and $3,200; every 8,000 hours, "
    "48 hours and $18,000": PRICED,
    "every 500 h (3 h, $650), every 2000 h (one shift, $3.2k), every 8000 h ($18k, 48 h)": PRICED,
    "500 hours: 3 hours, $650; major: 2,000 hours, 8 hours, $3,200; overhaul: 8,000 hours, "
    "48 hours, $18,000": PRICED,
    "500 / 2,000 / 8,000 hours": THREE_LEVELS,
    "500/2000/8000h": THREE_LEVELS,
    "every 500, 2,000 and 8,000 running hours": THREE_LEVELS,
    "a service every 500 hours, a major one every 2,000 hours and an overhaul every 8,000 hours":
        THREE_LEVELS,
    "500 / 2,000 hours": TWO_LEVELS,
    "500 hours / 2,000 hours": TWO_LEVELS,
    "a 3-hour service every 500 hours; an 8-hour service every 2,000 hours":
        TWO_LEVELS | {"pm_mean": 3 * H, "major_time": 8 * H},
    "every 500 hours; a major service yearly": TWO_LEVELS | {"major_every": 12 * 80 / 168},
}
# fmt: on


def outcome(box, text, before=LINE):
    try:
        return READERS[box](text, before)
    except ScenarioError as error:
        return error


def settled(box, text):
    """The answers that the choices of a question lead to."""
    with pytest.raises(Ambiguous) as question:
        READERS[box](text, LINE)
    return [READERS[box](choice.text, LINE) for choice in question.value.choices]


@pytest.mark.parametrize(("box", "text", "number"), RIGHT)
def test_an_answer_is_read_as_it_is_meant(box, text, number):
    assert READERS[box](text, LINE).number == pytest.approx(number)


@pytest.mark.parametrize(("box", "text", "why"), REFUSED)
def test_an_answer_that_could_be_misread_is_refused(box, text, why):
    with pytest.raises(ScenarioError, match=re.escape(why)):
        READERS[box](text, LINE)


@pytest.mark.parametrize(
    ("box", "text", "lacking", "asked_for"),
    [
        ("rent", "£12 per running hour", "week", "working week"),
        ("rent", "£12 an hour", "week", "working week"),
        ("rent", "£200 a working day", "week", "working week"),
        ("monthly", "£100 a shift", "week", "working week"),
        ("store", "2 days' worth", "week", "working week"),
        ("interval", "every 500 hours; a major service yearly", "week", "working week"),
        ("store", "2 days' worth", "demand", "what the line needs"),
        ("rent", "$9,600 a month for the fleet", "machines", "number of machines"),
        ("breakdowns", "24 a year in total", "machines", "number of machines"),
    ],
)
def test_an_answer_that_depends_on_a_missing_one_asks_for_it(box, text, lacking, asked_for):
    before = {name: answer for name, answer in LINE.items() if name != lacking}
    with pytest.raises(ScenarioError, match=asked_for):
        READERS[box](text, before)


def test_a_rent_on_the_calendar_needs_no_other_answer():
    assert read.rent("£13,800 a year", {}).number == 1150


def test_a_total_for_one_machine_may_be_the_whole_lease_s_and_is_no_month_s_rent():
    one = {"machines": Answer("1", 1.0)}
    assert read.money()("$12,000 in total", one).number == 12_000
    with pytest.raises(ScenarioError, match="in how long"):
        read.rent("$400,000 in total", one)


def test_a_fleet_s_figure_keeps_its_range_and_its_count_and_has_a_note():
    cost = READERS["hour"]("£800 to £3,200 an hour for the fleet", LINE)
    assert (cost.number / 730, cost.doubt) == pytest.approx((200, 2))
    assert "8 machines" in cost.read.note
    counted = read.breakdowns("48 in two years across the fleet", LINE)
    assert counted.number * counted.read.counted_over == pytest.approx(48)


@pytest.mark.parametrize(
    ("box", "text", "number"),
    [
        ("store", "20 pallets", 10_000),
        ("store", "20 Boxes", 10_000),
        ("holding", "£12 per pallet per month", 0.024),
        ("part", "£50 a crate", 0.1),
    ],
)
def test_a_pack_s_size_is_asked_for_with_an_example_that_is_read(box, text, number):
    question = str(outcome(box, text))
    assert question.startswith("How many does one")
    assert outcome(box, re.search("“(.+)”", question)[1]).number == pytest.approx(number)


def test_an_output_in_pallets_makes_them_the_unit():
    before = LINE | {"capacity": read.output("3 pallets an hour", LINE)}
    assert read.store("20 pallets", before).number == 20
    assert read.holding("£12 per pallet per month", before).number == 12
    assert "Leave out" in str(outcome("store", "20 pallets of 500", before))
    in_parts = LINE | {"capacity": read.output("275 parts an hour", LINE)}
    assert "How many" in str(outcome("output", "2 pallets an hour", in_parts))


def test_one_and_many_of_a_thing_have_one_name():
    for many, one in (("loaves", "loaf"), ("cookies", "cookie"), ("lenses", "lens")):
        made, worth = outcome("output", f"90 {many} an hour"), outcome("part", f"$1 a {one}")
        assert made.read.noun == worth.read.noun == one


@pytest.mark.parametrize("box", ["repair", "part", "hour", "holding", "rent", "repair time"])
@pytest.mark.parametrize("text", ["n/a", "N.A.", "-", "—", "not applicable"])
def test_a_box_that_is_passed_over_is_left_out_and_is_not_zero(box, text):
    assert outcome(box, text) == Answer(text)


def test_no_buyout_is_not_a_free_one():
    for text in ("none", "no buyout", "n/a"):
        assert outcome("buyout", text) == Answer(text, inputs={"buyout": None})
    free, absent = settled("buyout", "nothing")
    assert (free.number, absent.inputs) == (0, {"buyout": None})


@pytest.mark.parametrize(
    ("text", "rise"),
    [
        ("$6,900, up 3% each year", 0.03),
        ("$6,900 a month, rising by 3% a year.", 0.03),
        ("$6,900 (+3% p.a.)", 0.03),
        ("$55,200 for the fleet and up 3 per cent yearly", 0.03),
        ("$6,900, falling 2% a year", -0.02),
    ],
)
def test_a_rent_may_state_its_rise(text, rise):
    answer = read.rent(text, LINE)
    assert (answer.text, answer.number, answer.currency) == (text, 6900, "$")
    assert answer.inputs == {"rent_rise": rise}


def test_a_question_about_one_part_keeps_the_others():
    assert [(a.number, a.inputs) for a in settled("rent", "€9.600 for all 8, up 3% a year")] == [
        (1200, {"rent_rise": 0.03}),
        (1.2, {"rent_rise": 0.03}),
    ]
    assert [a.inputs for a in settled("rent", "$6,900, up 3%")] == [{"rent_rise": 0.03}]
    assert {a.inputs["pm_off_shift"] for a in settled("service", "1 day on Saturdays")} == {1}
    schedules = settled("interval", "every 500 hours, €650; every 2,000 hours, 2 days, €3200")
    assert [a.inputs["major_time"] * 730 for a in schedules] == pytest.approx([32, 48])
    assert {(a.inputs["pm_fixed_cost"], a.inputs["major_cost"]) for a in schedules} == {(650, 3200)}


@pytest.mark.parametrize("text", SCHEDULES)
def test_a_maker_s_schedule_is_read_in_one_box(text):
    answer = read.maker_schedule(text, LINE)
    assert answer.number == pytest.approx(500 * H)
    assert answer.inputs == pytest.approx(SCHEDULES[text])
    assert answer.currency == ("$" if "$" in text else "")
    assert read.interval(text, LINE) == answer


def test_two_numbers_of_months_may_be_two_levels_or_a_rate():
    levels, rate = settled("interval", "3 / 12 months")
    assert (levels.number, levels.inputs["major_every"], rate.number) == (3, 12, 4)
    assert levels.inputs["schedule"] == "calendar"


def test_the_words_of_a_quote_are_read():
    assert read.working_week("three shifts, five days", {}).week.hours == 120
    assert read.working_week("It works two shifts on five days", {}).week.hours == 80
    assert read.cover("round the clock", {}).inputs == {"cover_days": 7, "cover_hours": 24}
    assert read.service_time("4 hours, on Saturdays", LINE).inputs == {"pm_off_shift": 1}


@pytest.mark.parametrize("reader", [guarantee.terms("uptime_target"), guarantee.credit])
def test_a_whole_guarantee_is_read_in_either_of_its_boxes(reader):
    assert reader("97% a quarter, 2% back a point up to 10%", LINE).inputs == {
        "uptime_target": 0.97,
        "uptime_window": 3,
        "uptime_credit": 0.02,
        "uptime_credit_cap": 0.1,
    }
    assert reader("5% back below 98.5% a month, 10% below 97%, 20% below 95%", LINE).inputs == {
        "uptime_target": 0.985,
        "uptime_window": 1,
        "uptime_step": 0.05,
        "uptime_credit": 0,
        "uptime_tiers": ((0.97, 0.1, 0), (0.95, 0.2, 0)),
    }


@pytest.mark.parametrize(
    "text", ["two missed quarters running", "2 quarters running", "two successive missed quarters"]
)
def test_misses_that_follow_each_other_give_the_right_to_leave(text):
    stated = {"uptime_window": 3, "exit_misses": 2, "exit_windows": 2}
    assert guarantee.exit_right(text, LINE).inputs == stated


def test_any_jumble_of_these_words_gives_an_answer_a_question_or_a_refusal():
    rng = random.Random(28)
    texts = [text for _, text, _ in RIGHT + REFUSED] + [*SCHEDULES]
    words = [word for text in texts for word in text.split()] + [*";/-+(),0"] * 20
    for _ in range(3000):
        text = " ".join(rng.choices(words, k=rng.randint(1, 7)))
        answer = outcome(rng.choice([*READERS]), text, rng.choice([LINE, {}]))
        assert isinstance(answer, ScenarioError) or not math.isnan(answer.number or 0), text
