"""Seeded sequences of edits by every route: words, the sidebar, a log, an offer, a link, a file."""

import random
from urllib.parse import parse_qsl, urlencode

import pytest

from leasepm_core import fit_log
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.files import load_scenario
from leasepm_core.plain.describing import box_texts
from leasepm_core.plain.facts import FACT_BEHIND, OF_THE_COUNT, same
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.talks.intake import with_offer
from leasepm_core.talks.replies import Letter, offer_from
from leasepm_core.talks.table import NegotiatingTable, Wishes
from leasepm_ui.fit import decision
from leasepm_ui.inputs.presets import PRESETS
from leasepm_ui.state.files import dump_state, load_state
from leasepm_ui.state.links import State, read_query
from tests.core.logs.logbook import LOGS
from tests.core.plain.typed import BLOWER, PRESS

HOUR = 1 / 730
STARTS = [
    State(StatedLease().answered(**PRESS)),
    State(StatedLease().answered(**BLOWER)),
    State(StatedLease().answered(side="Lessee", stores="Yes", length="3 years", rent="5,000")),
    PRESETS["Press with a guarantee"],
    PRESETS["Bottle blower (made up)"],
]
WORDS = {
    "length": ["6 years", "50 months"],
    "rent": ["7,000 a month", "about that", ""],
    "breakdowns": ["4 a year", "14 in two years"],
    "wear": ["Steeply", "Mildly"],
    "repair_time": ["5 hours", "4 to 9 hours", "a good while"],
    "repair_cost": ["2,000 to 5,000", "900"],
    "service_cost": ["1,200", ""],
    "major_interval": ["yearly"],
    "major_time": ["30 hours"],
    "major_cost": ["5,900"],
    "response": ["within 2 hours", ""],
    "machines": ["3"],
    "discount": ["8%"],
    "upfront": ["12,000"],
}
VALUES = {
    "lease_term": [54.0, 72.0],
    "rent": [8000.0],
    "weibull_shape": [1.5, 2.5],
    "weibull_scale": [1.1, 2.0],
    "stated_breakdowns": [3.0, 7.0],
    "repair_mean": [4 * HOUR],
    "pm_fixed_cost": [1500.0, 2500.0],
    "shortage_cost": [0.5],
    "failure_penalty": [0.0, 300.0],
    "cover_hours": [12.0],
    "max_buffer": [5000.0],
    "rent_rise": [0.03],
}
THE_WEAR = {"weibull_scale", "stated_breakdowns", *OF_THE_COUNT}
"""A lease states its breakdowns or its wear scale, and an edit of one replaces the other."""


def by_words(state, draw):
    name = draw.choice(list(WORDS))
    lease = state.lease.answered(**{name: draw.choice(WORDS[name])})
    edited = {*QUESTIONS[name].keys, "model"}
    if name in ("breakdowns", "wear"):
        edited |= THE_WEAR
    if name == "machines":  # a count is then that of the fleet
        edited |= {"stated_breakdowns", "breakdowns_doubt"}
    return state.with_lease(lease), edited, {name}


def by_the_sidebar(state, draw):
    key = draw.choice(list(VALUES))
    value = draw.choice(VALUES[key])
    after = state.changed({key: value})
    assert after.lease.values[key] == value
    edited = {key, DOUBTS.get(key), "stores"}
    if key in ("weibull_shape", *FACT_BEHIND, *FACT_BEHIND.values()):
        edited |= THE_WEAR
    return after, edited, None


@pytest.fixture(scope="module")
def routes():
    fit = fit_log(LOGS / "exports" / "costs_euro.csv")
    lessor = StatedLease().answered(**PRESS | {"side": "Lessor", "failure_penalty": "100"})
    offer = offer_from(NegotiatingTable(lessor, Wishes(period=2.0, rent=6400.0)), Letter())

    def by_a_log(state, draw):
        applied = decision.applied(fit, state)
        return applied.state, {*applied.changes, *THE_WEAR}, None

    def by_an_offer(state, draw):
        """It fills blanks, and clauses that the lease does not have."""
        lease = with_offer(state.lease, offer)
        stated = {key for key, value in state.lease.values.items() if value}
        if "hours_per_week" not in stated:  # a log's dates are then counted in that week
            stated -= {*THE_WEAR, "offer_period"}
        return state.with_lease(lease), {*lease.values, *state.lease.values} - stated, None

    return [by_words, by_words, by_words, by_the_sidebar, by_the_sidebar, by_a_log, by_an_offer]


def changed_keys(before, after):
    old, new = before.lease.values, after.lease.values
    changed = {key for key in {*old, *new} if not same(old.get(key), new.get(key))}
    if before.scenario.interval_gone == after.scenario.interval_gone:  # stated, or following
        changed.discard("interval_gone")
    return changed


def assert_same_lease(state, reopened):
    assert [k for k, v in vars(state.scenario).items() if not same(v, reopened.value(k))] == []
    lease, again = state.lease, reopened.lease
    assert (again.missing, again.unknown, again.side) == (lease.missing, lease.unknown, lease.side)
    assert (again.today, again.currency) == (lease.today, lease.currency)
    assert (box_texts(again), reopened.options) == (box_texts(lease), state.options)


@pytest.mark.parametrize("seed", range(30))
def test_an_edit_changes_only_its_inputs_and_the_link_and_the_file_hold_the_result(seed, routes):
    draw, state = random.Random(seed), STARTS[seed % len(STARTS)]
    for _ in range(8):
        before = state
        state, edited, retyped = draw.choice(routes)(state, draw)
        assert changed_keys(before, state) <= edited
        if retyped:
            kept = {name: text for name, text in before.lease.words.items() if name not in retyped}
            assert kept.items() <= state.lease.words.items()

        linked, problems = read_query(parse_qsl(urlencode(state.query()), keep_blank_values=True))
        saved = dump_state(state).encode()
        assert not problems
        for reopened in (linked, load_state(saved)):
            assert_same_lease(state, reopened)
        if state.lease.is_complete and not state.unknown:
            assert load_scenario(saved) == state.scenario
        state = draw.choice([state, linked, load_state(saved)])
