"""“Agreed” means that both sides hold the same sheet."""

import random
from dataclasses import replace
from datetime import date

import pytest

from leasepm_core.deal.offer import TERMS
from leasepm_core.lease.scenario import UPTIME
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.talks.differences import differences
from leasepm_core.talks.intake import clauses_taken
from leasepm_core.talks.replies import offer_from
from tests.core.deal.leases import BLOWER, HOUR, ROUND_THE_CLOCK

from .parties import LETTER, TODAY, party, proposing, receiving, sending

NO_GUARANTEE = BLOWER.replace(
    uptime_target=0, uptime_step=0, uptime_credit=0, uptime_tiers=(), exit_misses=0
)


@pytest.fixture(scope="module")
def first_round():
    """The lessee's table after it has sent an offer, and that offer."""
    return sending(proposing(party("lessee"), 15_000, **ROUND_THE_CLOCK))


def accepting(offer, lessor=None, letter=LETTER):
    return sending(receiving(lessor or party("lessor"), offer).accepting(), letter)


def test_an_acceptance_is_agreed_on_both_sides(first_round):
    lessee, offer = first_round
    lessor, reply = accepting(offer)
    assert reply.accepts and reply.proposal == offer.proposal
    assert (lessor.standing.stage, receiving(lessee, reply).standing.stage) == (
        "accepted",
        "agreed",
    )


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"currency": "$"}, "Currency"),
        ({"start": date(2027, 9, 1)}, "Start date"),
        ({"machine": "Blower 2"}, "Machine"),
        ({"lessor": "Acme Holdings"}, "Lessor"),
    ],
)
def test_a_reply_under_another_heading_is_a_counter(first_round, change, name):
    lessee, offer = first_round
    letter = replace(LETTER, heading=replace(LETTER.heading, **change))
    lessor, reply = accepting(offer, letter=letter)
    assert not reply.accepts and reply.differences_from(offer) == [name]
    assert lessor.standing.stage == receiving(lessee, reply).standing.stage == "open"


def test_an_offer_that_names_no_currency_can_be_accepted_as_it_stands():
    bare = replace(LETTER, heading=replace(LETTER.heading, currency=""))
    lessee, offer = sending(proposing(party("lessee"), 13_000), bare)
    reply = accepting(offer)[1]
    assert reply.heading == offer.heading and receiving(lessee, reply).standing.stage == "agreed"


def test_amounts_in_another_currency_bar_an_acceptance(first_round):
    lessor = party("lessor")
    lessor = receiving(replace(lessor, lease=lessor.lease.in_currency("$")), first_round[1])
    (difference,) = differences(lessor.lease, first_round[1])
    assert (difference.name, difference.bars_acceptance) == ("Currency", True)
    in_dollars = replace(LETTER, heading=replace(LETTER.heading, currency="$"))
    assert not offer_from(lessor.accepting(), in_dollars).accepts


@pytest.mark.parametrize(
    "today", [{"response_time": 8 * HOUR}, {"rent": 13_000}, {"uptime_target": 0.99}], ids=str
)
def test_where_today_differs_their_column_holds_their_terms_and_accepting_accepts(
    first_round, today
):
    lessee, offer = first_round
    lessor = receiving(party("lessor", BLOWER.varied(**today)), offer)
    assert len(differences(lessor.lease, offer)) == 1
    assert {key: getattr(lessor.their_deal.terms, key) for key in TERMS} == offer.proposal.terms
    lessor, reply = sending(lessor.accepting())
    assert reply.accepts and receiving(lessee, reply).standing.stage == "agreed"


def test_a_lease_of_another_length_cannot_accept_until_that_is_settled(first_round):
    offer = first_round[1]
    lessor = receiving(party("lessor", BLOWER.replace(lease_length=48)), offer)
    (difference,) = differences(lessor.lease, offer)
    assert difference.bars_acceptance and not sending(lessor.accepting())[1].accepts
    settled = replace(lessor, lease=difference.settled(lessor.lease))
    assert sending(settled.accepting())[1].accepts


def test_a_clause_that_i_left_blank_is_taken_from_their_offer_and_never_struck_out(first_round):
    offer, lessor = first_round[1], party("lessor", NO_GUARANTEE)
    assert UPTIME in clauses_taken(lessor.lease, offer)
    lessor = receiving(lessor, offer)
    assert differences(lessor.lease, offer) == []
    counter = sending(proposing(lessor, 15_500))[1]
    assert counter.differences_from(offer) == ["Rent"]
    assert counter.proposal.values["uptime_target"] == BLOWER.uptime_target


def test_an_acceptance_of_a_superseded_offer_stays_no_agreement(first_round):
    lessee, offer = first_round
    lessee = sending(proposing(lessee, 14_600, **ROUND_THE_CLOCK))[0]
    reply = accepting(offer)[1]
    assert lessee.standing.misquoted_by(reply) == ["Rent"]
    standing = receiving(lessee, reply).standing
    assert (standing.stage, standing.is_final) == ("mismatched", False)
    assert standing.misquoted_by(standing.theirs) == ["Rent"]


def test_an_acceptance_of_which_i_have_no_copy_is_not_called_agreed(first_round):
    reply = accepting(first_round[1])[1]
    assert receiving(party("lessee"), reply).standing.stage == "unconfirmed"


def test_an_agreed_deal_has_no_further_round(first_round):
    lessee, offer = first_round
    lessor, reply = accepting(offer)
    for table in (lessor, receiving(lessee, reply)):
        second_thoughts = proposing(table, 1000, response_time=HOUR)
        assert second_thoughts.deal == table.their_deal
        assert offer_from(second_thoughts, LETTER) == reply


TODAYS = [
    {},
    {"response_time": 8 * HOUR},
    {"rent": 13_000},
    {"uptime_target": 0.99},
    {"failure_penalty": 300},
    {"loan_after": 24 * HOUR},
    {"lease_length": 48},
    {"schedule": "calendar"},
    {"pm_off_shift": 0.5},
    {"repair_mean": 5 * HOUR},
]
MOVES = [
    {"rent": 14_500},
    {"rent": 15_250.5, **ROUND_THE_CLOCK},
    {"period": 1500 * HOUR},
    {"payment": -2000},
    {"pm_fee": 100},
    {"uptime_target": 0.97},
    {},
]
HEADINGS = [{"currency": "$"}, {"machine": "Blower 2"}, {"start": None}]


def a_move(table, rng):
    """The table and the letter after one side has thought about what is before it."""
    offer, letter = table.standing.theirs, LETTER
    if offer:
        letter = replace(LETTER, heading=offer.heading)
        for difference in differences(table.lease, offer):
            if rng.random() < 0.4:
                table = replace(table, lease=difference.settled(table.lease))
    if rng.random() < 0.15:
        letter = replace(letter, heading=replace(letter.heading, **rng.choice(HEADINGS)))
    if offer and rng.random() < 0.6:
        return table.accepting(), letter
    return proposing(table, **rng.choice(MOVES[:-1] if not offer else MOVES)), letter


def negotiation(seed):
    """Both tables after each sheet arrives. Some senders replace a sheet that is on its way."""
    rng = random.Random(seed)
    tables = {
        side: party(
            side,
            rng.choice([BLOWER, BLOWER, BLOWER, NO_GUARANTEE]).varied(**rng.choice(TODAYS)),
            rng.choice([TODAY, TODAY, 1500 * HOUR]),
        )
        for side in OTHER_SIDE
    }
    side = rng.choice(list(OTHER_SIDE))
    for _ in range(6):
        tables[side], offer = sending(*a_move(tables[side], rng))
        if not tables[side].standing.is_final and rng.random() < 0.15:
            tables[side] = sending(proposing(tables[side], 16_000 + seed))[0]
        side = OTHER_SIDE[side]
        tables[side] = receiving(tables[side], offer)
        yield tables[side], tables[OTHER_SIDE[side]]
        if tables[side].standing.is_final:
            return


def held(table):
    """What a side believes that it has signed, from the deal that its page prices."""
    deal, sheet = table.deal, table.standing.latest
    terms = {key: getattr(deal.terms, key) for key in TERMS}
    if not terms["uptime_target"]:
        terms = {key: value for key, value in terms.items() if not key.startswith("uptime")}
    figures = terms | {"period": deal.proposal.costs.after.period, "payment": deal.payment}
    return figures, sheet.heading


@pytest.mark.slow
def test_whenever_a_side_is_told_that_it_is_agreed_both_hold_the_same_terms():
    agreements = 0
    for seed in range(24):
        for receiver, sender in negotiation(seed):
            if receiver.standing.stage == "agreed":
                agreements += 1
                assert sender.standing.is_final, seed
                assert held(receiver) == held(sender), seed
    assert agreements >= 10
