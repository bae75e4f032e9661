"""An offer taken in: what is asked, what stays, and what the two sides' differences are worth."""

import re
from datetime import date

import pytest

from leasepm_core import Scenario, evaluate, offer_token
from leasepm_core.deal.offer import PRICES
from leasepm_core.lease.cycle import breakdown_rate
from leasepm_core.talks.clause_costs import ClauseCosts
from leasepm_core.talks.intake import own_part
from leasepm_ui.deals import table_of
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate.replies import accepted
from leasepm_ui.offers import rounds, send
from leasepm_ui.offers.form import costs_to_ask, taken_in
from leasepm_ui.offers.standing import differences_in, stake, version_of
from leasepm_ui.state.links import State, read_query
from tests.ui.running import run, text

from .offers import BLOWER, COMPRESSORS, PRESS, offer

TODAY, SOONER = 2000 / 730, 1000 / 730
ALWAYS = {"cover_days": 7, "cover_hours": 24, "rent": 15_200}
LESSEE = State.of(BLOWER).changed({"side": "lessee", "offer_period": TODAY, "currency": "€"})
COSTS = {"repair_cost": "1100", "service_cost": "2400"}
MACHINE = {"breakdowns": "9 a year", "repair_time": "3 hours", "service_time": "8 hours"}


def blower(changes=ALWAYS, lease=BLOWER, **more):
    return offer(lease, changes, **{"today_period": TODAY, "period": SOONER} | more)


def taken(sent, state=None, **answers):
    """The state once these answers are typed and the offer is taken in, after a reload."""
    state = (state or State()).changed({"offer": offer_token(sent)})
    if answers:
        state = state.with_lease(own_part(state.lease).answered(**answers))
    state, problems = read_query(list(state.query().items()))
    assert problems == []
    return taken_in(state, sent)


def asked(sent, state=None, **answers):
    return set(taken(sent, state, **answers).lease.missing)


def costing_their_cover(state, amount):
    costs = ClauseCosts().giving("cover_cost", table_of(state).their_terms, amount)
    return state.changed({"clause_costs": costs.spelled()})


def test_a_lessor_is_asked_its_own_prices_and_the_others_stay_unknown():
    sent = blower(facts=True)
    assert asked(sent) == COSTS.keys()
    state = taken(sent, **COSTS)
    assert costs_to_ask(state) == ["cover_cost"]
    state = costing_their_cover(state, 700)
    assert (state.side, state.unknown) == ("lessor", ("holding_cost", "shortage_cost"))
    assert (state.text("currency"), state.text("lessee_name")) == ("€", "Borg Stamping")
    own = BLOWER.replace(repair_cost=1100, pm_fixed_cost=2400, holding_cost=0, shortage_cost=0)
    assert state.scenario == own.replace(period_seen=TODAY) and differences_in(state) == []
    after = evaluate(own.replace(**ALWAYS, cover_cost=700), SOONER, 0).lessor_cost
    saving = evaluate(own, TODAY, 0).lessor_cost - after + 36 * 1200
    assert stake(state).saving == pytest.approx(saving, abs=500)


def test_without_the_facts_a_lessor_is_asked_about_the_machine_and_not_the_line():
    assert asked(blower()) == {*COSTS, *MACHINE}
    state = taken(blower(), **COSTS, **MACHINE)
    assert 12 * breakdown_rate(state.scenario, TODAY) == pytest.approx(9)
    assert (state.scenario.weibull_shape, state.scenario.weibull_shape_doubt) == (1.7, 1.7)
    reply = send.offer_of(state.changed({"open_book": True, "new_rent": 16_000}))
    assert reply.open_book
    assert not reply.today.values.keys() & {"demand_rate", "max_buffer", *PRICES["lessee"]}


def test_a_lessee_is_asked_about_its_line_in_its_own_terms():
    sent = blower(sender="lessor")
    line = {"demand": "10,500 an hour", "capacity": "12,000 an hour", "store": "150,000"}
    answers = {"stores": "yes", "value": "0.06", "holding": "20% a year", "shortage": "0.11"}
    answers |= MACHINE | line | {"wear": "Steadily"}
    state = taken(sent, **answers)
    for key in ("build_rate", "holding_cost", "weibull_scale"):
        assert state.value(key) == pytest.approx(getattr(BLOWER, key), rel=0.005)
    assert set(state.unknown) == {"repair_cost", "pm_fixed_cost"}
    assert not {"capacity", "value"} & asked(sent, stores="no")
    assert "capacity" in taken(sent, **answers | {"capacity": "5 an hour"}).lease.problems


def test_an_open_book_gives_their_prices_and_never_mine():
    sent = blower(lease=BLOWER.replace(discount_rate=0.09), open_book=True)
    assert asked(sent) == COSTS.keys()
    state = taken(sent, **COSTS)
    assert state.unknown == () and state.scenario.shortage_cost == 0.11
    assert (state.scenario.repair_cost, state.scenario.discount_rate) == (1100, 0)
    whole = BLOWER.replace(discount_rate=0.09, period_seen=TODAY)
    assert taken(sent, side="both").scenario == whole


def test_the_examples_prices_are_nobodys():
    nudged = State.of(Scenario(lease_length=36))
    assert asked(blower(facts=True), nudged) == COSTS.keys()
    assert taken(blower(facts=True), nudged, **COSTS).scenario.shortage_cost == 0


def test_a_loan_that_is_new_needs_its_cost_and_one_that_moves_keeps_it():
    lessor = State.of(COMPRESSORS).changed({"side": "lessor", "offer_period": 5})
    sooner = offer(COMPRESSORS, {"loan_after": 0.01}, today_period=5)
    assert costs_to_ask(taken(sooner, lessor)) == []
    assert costs_to_ask(taken(blower({"loan_after": 0.01}, facts=True), **COSTS)) == ["loan_cost"]


def test_my_inputs_stay_and_each_difference_is_shown_with_its_worth():
    other = BLOWER.replace(weibull_scale=2.2, response_time=2 / 730, repair_cost=4000, pm_cv=0.3)
    other = other.replace(shortage_cost=0.5, working_days=5)
    state = taken(blower(lease=other, sender="lessor", open_book=True), LESSEE)
    assert state.lease.missing == () and state.scenario == BLOWER
    listed = {each.name: each for each in differences_in(state)}
    assert list(listed) == ["Response and cover", "Breakdowns", "Repair cost"]
    cover, breakdowns = listed["Response and cover"], listed["Breakdowns"]
    assert "4 hours" in version_of(cover, state.lease, Look())
    assert "2 hours" in version_of(cover, cover.settled(state.lease), Look())
    assert "about 9 a year" in version_of(breakdowns, state.lease, Look())

    theirs = BLOWER.replace(weibull_scale=2.2)
    after = evaluate(theirs.replace(**ALWAYS, response_time=2 / 730), SOONER).lessee_cost
    saving = evaluate(theirs, TODAY).lessee_cost - after - 36 * 1200
    on_theirs = stake(state.with_lease(breakdowns.settled(state.lease)))
    assert on_theirs.saving == pytest.approx(saving, abs=1000)
    assert on_theirs.saving < stake(state).saving - 30_000
    for each in listed.values():
        state = state.with_lease(each.settled(state.lease))
    assert differences_in(state) == []


def test_a_new_clause_comes_whole_whatever_my_unused_inputs_say():
    bare = PRESS.replace(uptime_target=0, uptime_credit=0)
    sent = offer(bare.replace(uptime_window=3), {"uptime_target": 0.9}, today_period=3)
    state = State.of(bare).changed({"theirs": offer_token(sent)})
    assert table_of(state).their_terms.uptime_window == 3


def test_the_cost_of_a_clause_is_asked_once():
    first = costing_their_cover(taken(blower(facts=True), **COSTS), 700)
    again = taken(blower(ALWAYS | {"rent": 15_900}), first)
    assert costs_to_ask(again) == [] and table_of(again).their_terms.cover_cost == 700
    assert costs_to_ask(taken(blower({"cover_days": 6}), first)) == ["cover_cost"]


def test_a_reply_is_held_against_what_was_sent():
    sent = blower()
    mine = LESSEE.changed({"sent": offer_token(sent)})
    reply = blower(sender="lessor", answers=sent)
    assert rounds.on_arrival(mine.standing, reply, date(2027, 3, 6)) == []
    assert "held until 6 March 2027" in rounds.on_arrival(mine.standing, reply, date(2027, 3, 7))[0]
    dearer = ALWAYS | {"rent": 19_000}
    forged = blower(dearer, sender="lessor", answers=blower(dearer))
    (caution,) = rounds.on_arrival(mine.standing, forged, date(2027, 3, 1))
    assert "this accepts is not the one that you last saved. They differ in rent" in caution
    later = mine.changed({"theirs": offer_token(blower(dearer, sender="lessor", answers=sent))})
    (caution,) = rounds.on_arrival(
        later.standing, blower(dearer, sender="lessor"), date(2027, 3, 1)
    )
    assert "round 1, and you are at round 2" in caution


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"facts": True, "buffer": 120_000, "payment": -2500},
        {"buffer": 120_000},
        {"today_period": None, "period": None},
        {"changes": {"uptime_target": 0.99, "loan_after": 24 / 730, "pm_fee": 12.5}},
    ],
    ids=str,
)
def test_a_reply_that_changes_nothing_accepts(more):
    sent = blower(**more)
    reply = send.offer_of(accepted(taken(sent, **COSTS, **MACHINE, interval="2000 hours")))
    assert reply.accepts and reply.sender == "lessor" and not reply.has_facts


def test_a_verdict_that_their_facts_would_turn_says_so_at_once():
    rarely = BLOWER.replace(weibull_scale=4)
    state = taken(blower(lease=rarely, sender="lessor", facts=True), LESSEE)
    page = run("pages/negotiate.py", state.query())
    assert page.title[0].value.startswith("Take their offer")
    assert re.search("On theirs, the offer costs you .* where on yours it saves", text(page))
