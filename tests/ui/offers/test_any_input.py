"""Without a browser: any offer, opened by anyone."""

from contextlib import suppress
from datetime import date

from hypothesis import assume, given
from hypothesis import strategies as st

from leasepm_core import Scenario, ScenarioError, make_offer, offer_token, read_offer
from leasepm_core.deal.offer import FACTS, Heading
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.talks.differences import differences
from leasepm_core.talks.intake import own_part
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate.details import WITH_ROUNDS
from leasepm_ui.offers import rounds
from leasepm_ui.offers.form import taken_in
from leasepm_ui.offers.sheet.content import term_sheet
from leasepm_ui.offers.standing import version_of
from leasepm_ui.state.links import State
from tests.strategies import NOT_A_NUMBER, fewer, for_most, plant_scenarios, scenarios
from tests.ui.running import assert_sound
from tests.ui.strategies import NAMES

from .offers import said

LEASES = scenarios | plant_scenarios
SIDES = st.sampled_from(["lessee", "lessor", "both"])
PERIODS = st.none() | st.floats(1e-3, 100)
NEGOTIABLE = [key for key, parameter in PARAMETERS.items() if parameter.negotiable]


@st.composite
def offers(draw):
    today, other = draw(LEASES), draw(LEASES)
    changes = {key: getattr(other, key) for key in draw(st.sets(st.sampled_from(NEGOTIABLE)))}
    choices = {"facts": st.booleans(), "open_book": st.booleans(), "sender": SIDES}
    choices |= {"today_period": PERIODS, "period": PERIODS, "buffer": PERIODS, "name": NAMES}
    heading = Heading(*draw(st.tuples(*5 * [NAMES])), draw(st.none() | st.dates()))
    chosen = draw(st.fixed_dictionaries(choices))
    try:
        return make_offer(today, today.replace(**changes), heading=heading, **chosen)
    except ScenarioError:
        assume(False)


@st.composite
def receivers(draw):
    lease = draw(st.just(Scenario()) | LEASES)
    return State.of(lease).changed({"side": draw(SIDES), "offer": offer_token(draw(offers()))})


@fewer(2)
@given(offers())
def test_any_offer_has_a_sheet_that_gives_it_back(offer):
    assert not NOT_A_NUMBER.search(said(offer))
    assert read_offer(term_sheet(offer).html().encode()) == offer
    assert len(rounds.listed(offer)) == 1 and rounds.expiry(offer, date.today()) == []


ANSWERS = {
    "side": "lessee",
    "stores": "no",
    "interval": "every 2 months",
    "breakdowns": "4 a year",
    "repair_time": "5 hours",
    "service_time": "3 hours",
    "repair_cost": "900",
    "service_cost": "400",
    "hour_cost": "300",
    "shortage": "2",
    "value": "3",
    "holding": "20% a year",
    "demand": "10 an hour",
    "capacity": "12 an hour",
}


def taken(state):
    """The state once the offer's questions are answered and it is taken in."""
    offer = state.offer("offer")
    for _ in range(3):  # an answer may raise further questions
        missing = taken_in(state, offer).lease.missing
        answers = {name: ANSWERS[name] for name in missing if name in ANSWERS}
        if answers:
            state = state.with_lease(own_part(state.lease).answered(**answers))
    return taken_in(state, offer)


@for_most(0.4, receivers(), times=2)
def test_taking_it_in_keeps_my_facts_and_lists_what_differs(state):
    after = taken(state)
    listed = differences(after.lease, state.offer("offer"))
    for each in listed:
        mine, theirs = (
            version_of(each, lease, Look()) for lease in (after.lease, each.settled(after.lease))
        )
        assert mine != theirs, each
        assert not NOT_A_NUMBER.search(f"{mine} {theirs}")
    if own_part(state.lease) == state.lease:
        moved = {key for key in FACTS if after.value(key) != state.value(key)}
        assert moved <= {"model", "major_time", "overhaul_time"}  # which come with their clauses


@fewer(15)
@given(receivers())
def test_the_page_before_and_after(state):
    assert_sound("pages/negotiate.py", state.query())
    with suppress(ScenarioError):
        assert_sound("pages/negotiate.py", taken(state).query(), [WITH_ROUNDS])
