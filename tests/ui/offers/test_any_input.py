"""Without a browser: any offer, opened by anyone."""

from contextlib import suppress
from datetime import date

from hypothesis import assume, given
from hypothesis import strategies as st
from leasepm_ui.offers.disputes import disputes
from leasepm_ui.offers.intake import Intake
from leasepm_ui.offers.taking import taken

from leasepm_core import Scenario, ScenarioError, make_offer, offer_token, read_offer
from leasepm_core.deal.offer import FACTS, Heading
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_ui.display.look import Look
from leasepm_ui.offers import intake, rounds
from leasepm_ui.offers.sheet.content import term_sheet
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


def answered(state):
    offer = read_offer(f"?offer={state.text('offer')}")
    state = intake.answered(state, {"side": "lessee" if offer.sender == "both" else None})
    answers = {key: 9.0 if key == "capacity" else 0.01 for key in Intake(state, offer).missing}
    return Intake(intake.answered(state, answers), offer)


@for_most(0.4, receivers(), times=2)
def test_taking_it_in_keeps_my_facts_and_lists_what_differs(state):
    after = taken(answered(state))
    listed = disputes(after, Look())
    for each in listed:
        assert each.mine != each.theirs
        assert not NOT_A_NUMBER.search(f"{each.mine} {each.theirs}")
    if intake.has_lease(state):
        assert {key for key in FACTS if after.value(key) != state.value(key)} <= {"model"}
    else:
        assert {each.name for each in listed} <= {"Model", "Longest interval tried"}


@fewer(15)
@given(receivers())
def test_the_page_before_and_after(state):
    assert_sound("pages/negotiate.py", state.query())
    with suppress(ScenarioError):
        assert_sound("pages/negotiate.py", taken(answered(state)).query(), ["Rounds so far"])
