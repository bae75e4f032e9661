"""Seeded deals on realistic leases: any terms, either side, with and without their prices."""

import random
import re

import pytest

from leasepm_core import Scenario, ScenarioError, offer_token
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.talks.replies import takes_their_terms
from leasepm_ui.deals import deal_of, table_of, verdicts
from leasepm_ui.deals.figures import deal_figures
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate import replies, tables, their_offer
from leasepm_ui.offers.send import offer_of
from leasepm_ui.state.links import State
from tests.core.deal.leases import CENTRE, HOUR
from tests.reference import LEASES

from .leases import BLOWER, COMPRESSORS, DOUBTED_BLOWER, DOUBTED_PRESS, QUARTERLY

STATES = [
    BLOWER,
    COMPRESSORS,
    DOUBTED_BLOWER,
    DOUBTED_PRESS,
    QUARTERLY,
    State.of(CENTRE, {"offer_period": 2}),
    State.of(LEASES["used press"], {"offer_period": 0.5}),
    State.of(Scenario(rent=9000, model="plant"), {"offer_period": 0.5}),
]
CHANGES = [
    {"new_cover_days": 7, "new_cover_hours": 24},
    {"new_cover_days": 5, "new_cover_hours": 8},
    {"new_response_time": HOUR, "clause_costs": f"cover_cost:5/9/{HOUR}:300"},
    {"new_loan_after": 8 * HOUR},
    {"new_loan_after": "none"},
    {"new_pm_off_shift": 1},
    {"new_uptime_target": 0.99},
    {"new_uptime_target": 0.96, "new_uptime_credit": 0.03},
    {"new_pm_fee": -150},
    {"new_failure_penalty": 400},
    {"new_period": 1},
    {"new_period": 3.5},
    {"new_buffer": 100},
    {"new_payment": -2000},
    {"new_rent": 7000},
]
PRICES = {"lessor": ("repair_cost", "pm_fixed_cost"), "lessee": ("holding_cost", "shortage_cost")}
FAULT = re.compile(r"\b(nan|inf|None)\b|\de[+-]\d|\$[−-]|  |: ,|\{")


def as_side(state, side, rng):
    state = state.changed({"side": side})
    return state.leaving_out(*PRICES[OTHER_SIDE[side]]) if rng.random() < 0.4 else state


def said(state, deal, theirs=None):
    look = Look.of_lease(state.scenario, side=state.side)
    deals = {"Theirs": theirs, "Yours": deal} if theirs else {"Proposal": deal}
    rows = *deal_figures(deal, look).values(), *tables.side_by_side(deals, look).texts()
    texts = [verdicts.headline(deal, look), *(cell for row in rows for cell in row)]
    if theirs:
        texts.append(their_offer.verdict(table_of(state), look))
        texts += replies.counter_words(state, look)
    return texts


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_an_offer_is_worded_countered_and_accepted(seed):
    rng = random.Random(seed)
    lease, side = STATES[seed % len(STATES)], rng.choice([*OTHER_SIDE])
    sender = as_side(lease, side, rng)
    for change in rng.sample(CHANGES, rng.randint(1, 3)):
        sender = sender.changed(change)
    try:
        deal = deal_of(sender)
    except ScenarioError as refusal:
        assert re.search("which is zero|Store size", str(refusal))
        return
    if deal.verdict == "safe" and deal.in_doubt:
        assert all(deal.saving_range(each)[0] > -deal.slack[each] for each in deal.sides)

    token = offer_token(offer_of(sender))
    state = as_side(lease, OTHER_SIDE[side], rng).changed({"theirs": token})
    theirs, ours, me = table_of(state).their_deal, deal_of(state), state.side
    assert (theirs.rent, theirs.payment) == (deal.rent, deal.payment)
    if not ours.blind:
        assert ours.savings[me] >= theirs.savings[me] - ours.slack[me] - theirs.slack[me]
    assert ours.savings[me] >= 0 or ours.changes_nothing or ours.verdict == "leave"

    agreed = replies.accepted(state)
    assert takes_their_terms(table_of(agreed)) and offer_of(agreed).accepts
    texts = said(sender, deal) + said(state, ours, theirs)
    assert not [text for text in texts if FAULT.search(text)]
