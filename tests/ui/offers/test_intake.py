"""An offer taken in: what is asked, what stays, and what the two sides' differences are worth."""

import re
from datetime import date

import pytest
from leasepm_ui.offers.disputes import disputes, stake
from leasepm_ui.offers.intake import Intake
from leasepm_ui.offers.taking import taken

from leasepm_core import Scenario, ScenarioError, evaluate, offer_token
from leasepm_core.deal.offer import PRICES
from leasepm_core.lease.cycle import breakdown_rate
from leasepm_ui import deals
from leasepm_ui.deals import received
from leasepm_ui.display.look import Look
from leasepm_ui.negotiate.replies import spelled_out
from leasepm_ui.offers import intake, outgoing, rounds
from leasepm_ui.state.links import State, read_query
from tests.ui.running import run, text

from .offers import BLOWER, COMPRESSORS, PRESS, offer

TODAY, SOONER = 2000 / 730, 1000 / 730
ALWAYS = {"cover_days": 7, "cover_hours": 24, "rent": 15_200}
LESSEE = State.of(BLOWER).changed({"side": "lessee", "offer_period": TODAY, "currency": "€"})
COSTS = {"repair_cost": 1100, "pm_fixed_cost": 2400, "their_cover_cost": 700}
MACHINE = {"stated_breakdowns": 9, "repair_mean": 3 / 730, "pm_mean": 8 / 730}


def blower(changes=ALWAYS, lease=BLOWER, **more):
    return offer(lease, changes, **{"today_period": TODAY, "period": SOONER} | more)


def opened(sent, state=None, **answers):
    state = (state or State()).changed({"offer": offer_token(sent)})
    state, problems = read_query(list(intake.answered(state, answers).query().items()))
    assert problems == []
    return Intake(state, sent)


def test_a_lessor_is_asked_its_own_prices_and_the_others_stay_unknown():
    sent = blower(facts=True)
    assert opened(sent).missing == list(COSTS)
    state = taken(opened(sent, **COSTS))
    assert (state.side, state.unknown) == ("lessor", ("holding_cost", "shortage_cost"))
    assert (state.text("currency"), state.text("lessee_name")) == ("€", "Borg Stamping")
    own = BLOWER.replace(repair_cost=1100, pm_fixed_cost=2400, holding_cost=0, shortage_cost=0)
    assert state.scenario == own and disputes(state, Look()) == []
    after = evaluate(own.replace(**ALWAYS, cover_cost=700), SOONER, 0).lessor_cost
    saving = evaluate(own, TODAY, 0).lessor_cost - after + 36 * 1200
    assert stake(state).saving == pytest.approx(saving, abs=500)


def test_without_the_facts_a_lessor_is_asked_about_the_machine_and_not_the_line():
    assert opened(blower()).missing == [*COSTS, *MACHINE]
    state = taken(opened(blower(), **COSTS, **MACHINE))
    assert 12 * breakdown_rate(state.scenario, TODAY) == pytest.approx(9)
    assert (state.scenario.weibull_shape, state.scenario.weibull_shape_doubt) == (1.7, 1.7)
    reply = outgoing.offer_of(state := state.changed({"open_book": True}), deals.deal_of(state))
    assert not reply.today.values.keys() & {"demand_rate", "max_buffer", *PRICES["lessee"]}


def test_a_lessee_is_asked_about_its_line_in_its_own_terms():
    sent = blower(sender="lessor")
    line = {"demand_rate": 7_665_000, "capacity": 8_760_000, "max_buffer": 150_000}
    prices = {"part_value": 0.06, "holding_share": 0.2, "shortage_cost": 0.11}
    state = taken(opened(sent, **MACHINE, **line, **prices, wear="Steadily"))
    for key in ("build_rate", "holding_cost", "weibull_scale"):
        assert state.value(key) == pytest.approx(getattr(BLOWER, key), rel=0.005)
    assert set(state.unknown) == set(PRICES["lessor"])
    assert not {"capacity", "part_value"} & {*opened(sent, max_buffer=0).missing}
    with pytest.raises(ScenarioError, match="more than the line needs"):
        taken(opened(sent, **MACHINE, **line | {"capacity": 5}, **prices))


def test_an_open_book_gives_their_prices_and_never_mine():
    sent = blower(lease=BLOWER.replace(discount_rate=0.09), open_book=True)
    assert opened(sent).missing == list(COSTS)
    state = taken(opened(sent, **COSTS))
    assert state.unknown == () and state.scenario.shortage_cost == 0.11
    assert (state.scenario.repair_cost, state.scenario.discount_rate) == (1100, 0)
    assert taken(opened(sent, side="both")).scenario == BLOWER.replace(discount_rate=0.09)


def test_the_examples_prices_are_nobodys():
    nudged = State.of(Scenario(lease_length=36))
    assert opened(blower(facts=True), nudged).missing == list(COSTS)
    assert taken(opened(blower(facts=True), nudged, **COSTS)).scenario.shortage_cost == 0


def test_a_loan_that_is_new_needs_its_cost_and_one_that_moves_keeps_it():
    lessor = State.of(COMPRESSORS).changed({"side": "lessor", "offer_period": 5})
    assert opened(offer(COMPRESSORS, {"loan_after": 0.01}, today_period=5), lessor).missing == []
    assert "their_loan_cost" in opened(blower({"loan_after": 0.01}, facts=True)).missing


def test_my_inputs_stay_and_each_difference_is_shown_with_its_worth():
    other = BLOWER.replace(weibull_scale=2.2, response_time=2 / 730, repair_cost=4000, pm_cv=0.3)
    other = other.replace(shortage_cost=0.5, working_days=5)
    found = opened(blower(lease=other, sender="lessor", open_book=True), LESSEE)
    assert found.missing == []
    state = taken(found)
    assert state.scenario == BLOWER.replace(working_days=5)  # which is the same week
    listed = {each.name: each for each in disputes(state, Look())}
    assert list(listed) == ["Response and cover", "Breakdowns", "Repair cost"]
    assert "4 hours" in listed["Response and cover"].mine
    assert "2 hours" in listed["Response and cover"].theirs
    assert "about 9 a year" in listed["Breakdowns"].mine

    theirs = BLOWER.replace(weibull_scale=2.2)
    after = evaluate(theirs.replace(**ALWAYS, response_time=2 / 730), SOONER).lessee_cost
    saving = evaluate(theirs, TODAY).lessee_cost - after - 36 * 1200
    on_theirs = stake(state.changed(listed["Breakdowns"].changes))
    assert on_theirs.saving == pytest.approx(saving, abs=1000)
    assert on_theirs.saving < stake(state).saving - 30_000
    for each in listed.values():
        state = state.changed(each.changes)
    assert disputes(state, Look()) == []


def test_a_new_clause_comes_whole_whatever_my_unused_inputs_say():
    bare = PRESS.replace(uptime_target=0, uptime_credit=0)
    sent = offer(bare.replace(uptime_window=3), {"uptime_target": 0.9}, today_period=3)
    state = State.of(bare).changed({"theirs": offer_token(sent)})
    assert received.their_terms(state).uptime_window == 3


def test_the_cost_of_a_clause_is_asked_once():
    first = taken(opened(blower(facts=True), **COSTS))
    again = opened(blower(ALWAYS | {"rent": 15_900}), first)
    assert again.missing == [] and taken(again).value("their_cover_cost") == 700
    assert opened(blower({"cover_days": 6}), first).missing == ["their_cover_cost"]


def test_a_reply_is_held_against_what_was_sent():
    sent = blower()
    mine = LESSEE.changed({"sent": offer_token(sent)})
    reply = blower(sender="lessor", answers=sent)
    assert rounds.cautions(mine, reply, date(2027, 3, 6)) == []
    assert "held until 6 March 2027" in rounds.cautions(mine, reply, date(2027, 3, 7))[0]
    dearer = ALWAYS | {"rent": 19_000}
    forged = blower(dearer, sender="lessor", answers=blower(dearer))
    (caution,) = rounds.cautions(mine, forged, date(2027, 3, 1))
    assert "this accepts is not the one that you last saved. They differ in rent" in caution
    later = mine.changed({"theirs": offer_token(reply)})
    (caution,) = rounds.cautions(later, blower(dearer, sender="lessor"), date(2027, 3, 1))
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
    state = taken(opened(sent, **COSTS, **MACHINE, offer_period=TODAY, their_loan_cost=900))
    agreed = spelled_out(deals.their_deal(state), deals.pricing.usual_terms(state))
    state = state.changed(agreed | {"new_buffer": sent.proposal.buffer})
    reply = outgoing.offer_of(state, deals.deal_of(state))
    assert reply.accepts and reply.sender == "lessor" and not reply.has_facts


def test_a_verdict_that_their_facts_would_turn_says_so_at_once():
    rarely = BLOWER.replace(weibull_scale=4)
    state = taken(opened(blower(lease=rarely, sender="lessor", facts=True), LESSEE))
    page = run("pages/negotiate.py", state.query())
    assert page.title[0].value.startswith("Take their offer")
    assert re.search("On theirs, the offer costs you .* where on yours it saves", text(page))
