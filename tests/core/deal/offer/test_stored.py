"""The offer as data: what it holds, that it comes back whole, and what is refused."""

import json
from dataclasses import replace
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from leasepm_core import (
    OfferError,
    Scenario,
    ScenarioError,
    dump_offer,
    evaluate,
    make_offer,
    offer_token,
    read_offer,
)
from leasepm_core.deal.offer import Heading
from leasepm_core.deal.offer.record import MOST_ROUNDS
from tests.reference import DATA, cases

LEASES = {case["name"]: Scenario(**case["scenario"]) for case in cases("service.json")}
BLOWER = LEASES["bottle blower"]
ALWAYS = BLOWER.replace(cover_days=7, cover_hours=24, rent=15_200)
PERIODS = {"today_period": 2000 / 730, "period": 1000 / 730}
OFFER = make_offer(BLOWER, ALWAYS, sender="lessee", facts=True, day=date(2027, 2, 4), **PERIODS)


def edited(edit):
    data = json.loads(dump_offer(OFFER))
    edit(data)
    return json.dumps(data)


@pytest.mark.parametrize("name", LEASES)
@pytest.mark.parametrize("choice", [{}, {"facts": True}, {"open_book": True}])
def test_an_offer_comes_back_whole_from_json_and_from_a_link(name, choice):
    lease, heading = LEASES[name], Heading("<b>", "Łódź & Co", "上海", '"x"', "€", date(2027, 3, 1))
    offer = make_offer(lease, lease.replace(pm_fee=-1 / 3), sender="lessor", heading=heading)
    for sender in ("lessee", "lessor"):
        new = lease.replace(rent=lease.rent + 0.1, loan_after=None, uptime_tiers=())
        offer = make_offer(lease, new, sender=sender, answers=offer, payment=-5, **choice)
        assert read_offer(dump_offer(offer)) == offer
        assert read_offer(f"https://a.test/negotiate?offer={offer_token(offer)}&x=1") == offer
    assert offer.accepts and offer.heading == heading


def test_it_holds_the_classes_of_keys_that_the_specification_lists():
    terms = make_offer(BLOWER, ALWAYS, sender="lessee").today.values.keys()
    assert {"lease_length", "machines", "hours_per_week", "schedule", "pm_off_shift"} < terms
    assert {"rent", "pm_fee", "failure_penalty", "response_time", "loan_after"} < terms
    assert OFFER.today.values.keys() - terms == {
        *("weibull_shape", "weibull_scale", "repair_mean", "repair_dist", "repair_cv", "pm_mean"),
        *("pm_dist", "pm_cv", "pm_effectiveness", "initial_age", "demand_rate", "build_rate"),
        *("max_buffer", "weibull_shape_doubt", "breakdowns_doubt", "breakdowns_age"),
        *("period_seen", "major_time", "overhaul_time"),
        *("repair_mean_doubt", "model"),
    }
    book = make_offer(BLOWER, ALWAYS, sender="lessee", open_book=True, unknown=["repair_cost"])
    assert BLOWER.to_dict().keys() - book.today.values.keys() == {
        "repair_cost",
        "repair_cost_doubt",
    }


def test_a_counter_does_not_pass_on_an_open_book():
    book = make_offer(BLOWER, ALWAYS.replace(cover_cost=777), sender="lessor", open_book=True)
    text = dump_offer(make_offer(BLOWER, ALWAYS, sender="lessee", answers=book))
    assert "_cost" not in text and "weibull" not in text


def test_a_side_prices_an_offer_with_its_own_prices_alone():
    own = {"repair_cost": 1500, "pm_fixed_cost": 3000, "pm_variable_cost": 0}
    _, proposed = OFFER.scenarios("lessor", {"cover_cost": 900}, **own)
    whole = evaluate(ALWAYS.replace(cover_cost=900), OFFER.proposal.period)
    mine = evaluate(proposed, OFFER.proposal.period, 0)
    assert mine.lessor_cost == pytest.approx(whole.lessor_cost, rel=0.005)
    assert proposed.shortage_cost == 0
    with pytest.raises(ScenarioError, match=r"leaves out .*repair_cost.*cover_cost"):
        OFFER.scenarios("lessor")


@pytest.mark.parametrize("name", ["offer.json", "link.txt", "sheet.pdf", "sheet.html"])
def test_a_recorded_offer_of_version_1_opens_whole(name):
    offer = read_offer(DATA / "offer1" / name)
    assert [(each.sender, each.contract.values["rent"]) for each in offer.rounds] == [
        ("lessee", 15_200),
        ("lessor", 16_100.5),
    ]
    later_facts = dict.fromkeys(["period_seen", "major_time", "overhaul_time"])
    assert offer.today.values | later_facts == OFFER.today.values
    assert offer.today.period == 2000 / 730
    assert offer.proposal.changes(offer.today) == {
        "rent": 16_100.5,
        "uptime_tiers": ((0.95, 0.1, 0.01),),
        "cover_days": 7,
        "cover_hours": 24,
        "loan_after": 24 / 730,
    }
    assert (offer.proposal.period, offer.proposal.buffer) == (1200 / 730, 120_000)
    assert (offer.proposal.payment, offer.valid_until) == (-2500, date(2027, 3, 13))
    assert offer.heading == Heading(
        "Blower", "Acme Leasing", "Łódź Bottles", "B-7", "USD", date(2027, 4, 1)
    )


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda d: d.update(version=2), "version 2 of the format, from a newer"),
        (lambda d: d.update(version=True), "version must be 1"),
        (lambda d: d.update(rounds=[]), "from 1 to 30 rounds"),
        (lambda d: d.update(rounds=d["rounds"] * (MOST_ROUNDS + 1)), "from 1 to 30 rounds"),
        (lambda d: d.pop("today"), "just the keys"),
        (lambda d: d["today"]["values"].pop("rent"), r"Rent \(rent\) is missing"),
        (lambda d: d["today"]["values"].update(rnt=1), "Did you mean rent"),
        (lambda d: d["rounds"][0]["changes"].update(rent=float("nan")), r"Rent \(rent\) must"),
        (lambda d: d["rounds"][0]["changes"].update(uptime_target=0.9), "must fall"),
        (lambda d: d["rounds"][0]["changes"].update(repair_cost=1), "the same inputs"),
        (lambda d: d["rounds"][0].update(valid_until="2020-01-01"), "before the date"),
        (lambda d: d["heading"].update(currency="€\u202e"), "plain text"),
        (lambda d: d["heading"].update(title="x" * 200_000), "limit of 100 kB"),
    ],
)
def test_data_that_cannot_be_used_is_refused_with_its_cause(edit, cause):
    with pytest.raises(OfferError, match=cause):
        read_offer(edited(edit))


def places(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


@settings(max_examples=200)
@given(st.integers(0, 500), st.sampled_from([None, True, -1, 0, 1e300, "", "x", [], [[1]], {}]))
def test_any_value_in_any_place_is_read_or_refused(at, value):
    def edit(data):
        found = list(places(data))
        node, key = found[at % len(found)]
        node[key] = value

    try:
        offer = read_offer(edited(edit))
    except OfferError as refusal:
        assert "Ask the sender" in str(refusal) or "not an offer" in str(refusal) or value == 1e300
    else:
        assert read_offer(dump_offer(offer)) == offer


def test_a_link_that_a_mail_has_wrapped_opens_and_one_that_it_has_cut_says_so():
    link = f"http://a.test/negotiate?offer={offer_token(OFFER)}"
    assert read_offer("\r\n".join(link[at : at + 72] for at in range(0, len(link), 72))) == OFFER
    for damaged in (link[:-1], link[:200], link[:90] + link[91:]):
        with pytest.raises(OfferError, match="cut off or damaged"):
            read_offer(damaged)


def test_the_most_rounds_fit_in_a_link():
    offer = OFFER
    for number in range(1, MOST_ROUNDS):
        new = ALWAYS.replace(rent=15_000 + 37.13 * number, response_time=number / 730)
        sender = ("lessee", "lessor")[number % 2]
        offer = make_offer(BLOWER, new, sender=sender, answers=offer, open_book=True, period=number)
    assert read_offer(f"?offer={offer_token(offer)}") == offer
    with pytest.raises(ScenarioError, match="limit"):
        replace(offer, rounds=(*offer.rounds, offer.rounds[0]))
