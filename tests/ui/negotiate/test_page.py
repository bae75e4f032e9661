"""What the page says first. Figures are the specification's, or those of the reference cases."""

import html
import re

import pytest

from leasepm_ui.deals import deal_of, table_of
from leasepm_ui.negotiate import details, editor, ranking
from leasepm_ui.plant.contract import contract_of
from leasepm_ui.state.links import State, read_query
from tests.ui.running import run, text

from .leases import (
    BLOWER,
    COMPRESSORS,
    COVER,
    DOUBTED_BLOWER,
    DOUBTED_PRESS,
    LESSEE_ALONE,
    PRESS,
    QUARTERLY,
    costing,
    with_offer,
)

EXAMPLE = State()
LESSOR_ALONE = BLOWER.changed({"side": "lessor"}).leaving_out("holding_cost", "shortage_cost")
ROUND_THE_CLOCK = {"cover_days": 7, "cover_hours": 24}
NO_WEAR = BLOWER.changed(
    ROUND_THE_CLOCK
    | {"weibull_shape": 1, "weibull_scale": 689 / 730, "response_time": 0, "max_buffer": None}
    | {"period_seen": 2000 / 730}
)
FOLDS = (editor.TERMS, ranking.FOLD, details.MORE)


def shown(state, folds=()):
    """The title, and the words of the page but for its boxes."""
    page = run("pages/negotiate.py", state.query(), folds)
    words = re.sub(r"<style>.*?</style>|<[^>]+>", " ", text(page), flags=re.S)
    return page.title[0].value.replace("\\", ""), " ".join(html.unescape(words).split())


@pytest.mark.parametrize(
    ("state", "options", "title", "said"),
    [
        (
            EXAMPLE,
            {},
            r"Agree on a service every 0.28 months.* \$381,554 from lessee to.*safe for both",
            ["$622,018", "$70,546 to 692,563", "$311,009"],
        ),
        (EXAMPLE, {"pm_mean": 0}, "Leave things as they are", ["No other interval"]),
        (EXAMPLE, {"pm_fixed_cost": 0, "pm_variable_cost": 0}, "Enter today's interval", []),
        (EXAMPLE, {"new_payment": 0}, r"Change the price.*the lessor loses \$70,546", []),
        (EXAMPLE, {"offer_period": 0.3, "new_period": 0.28}, "Not worth.*little", ["$1,493"]),
        (EXAMPLE, {"new_pm_fee": -200}, r"Agree.*a service fee of \$200 to the lessor.*safe", []),
        (EXAMPLE, {"new_uptime_target": 0.9}, "These inputs give no deal", ["imulation"]),
        (EXAMPLE, {"offer_buffer": 500}, "These inputs give no deal", ["today's interval"]),
        (BLOWER, {"pm_fixed_cost": 0, "pm_mean": 0}, "Check a service's cost and time", []),
        (
            QUARTERLY,
            {"new_rent": 6600},
            "Change the price.*the lessee loses €(8|9|10)\\d? a month",
            [],
        ),
        (
            PRESS,
            {"offer_period": 2, "new_uptime_target": 0.98},
            r"This only moves money: moving to a guarantee of 98% is worth €8(\.\d+)? a month more",
            ["It brings the lessee €8", "€6,508"],
        ),
        (
            DOUBTED_PRESS,
            {},
            "A service every 2 months.*on average, but the lessor loses 1 time in 3",
            ["about €8,600", "Both gain on average"],
        ),
        (
            DOUBTED_BLOWER,
            {},
            "Ask for round-the.*if the lessor's saving exceeds the cost of the cover",
            [],
        ),
        (
            DOUBTED_BLOWER,
            {"new_period": 900 / 730},
            r".*you lose \d+ times? in \d+ and they \d",
            [],
        ),
        (
            DOUBTED_BLOWER,
            COVER,
            "Ask for round-the.*if the lessor's saving exceeds the cost of the",
            [],
        ),
        (costing(DOUBTED_BLOWER.changed(COVER), 9000), {}, "Not worth.*more than today", []),
        (
            LESSEE_ALONE,
            {},
            r"Ask for round-the-clock cover. It is worth \$4,8",
            ["The most you can pay $18,8"],
        ),
        (LESSEE_ALONE, COVER, r"Ask for round-the-clock cover. It is worth \$4,8", []),
        (NO_WEAR, {}, "Try 2,500 hours in place of 2,000. It pays unless .* from 9 to over 1", []),
        (NO_WEAR, {"new_period": 4000 / 730}, "Untried", ["Try at most 2,500 hours first"]),
        (LESSEE_ALONE, {"new_max_buffer": 300_000}, "No deal is needed", []),
        (costing(LESSOR_ALONE.changed(COVER), 2000), {}, r"Change.*take at least \$15,[67]", []),
        (
            with_offer(BLOWER, 1500, rent=14_600),
            {},
            r"Take their offer: you save \$[5-8]\d\d a month",
            ["Theirs"],
        ),
        (with_offer(BLOWER, 1500, rent=19_000), {}, r"Don't take.*pay at most \$15,", ["shares"]),
        (
            with_offer(DOUBTED_BLOWER, 1500, rent=14_600),
            {},
            r"Their offer is a risk: you save about \$[\d,]+ a month, but you lose",
            ["Suggested counter", "about as well off"],
        ),
    ],
)
def test_the_first_sentence(state, options, title, said):
    first, words = shown(state.changed(options))
    assert re.match(title, first), first
    assert all(each in words.replace("\\", "") for each in said), words


def test_without_their_prices_nothing_is_claimed_about_them():
    words = shown(LESSEE_ALONE.changed(COVER), FOLDS)[1]
    assert "You save" in words
    assert not re.search(r"They (probably )?(save|lose)|Their (net )?cost|Joint|Total|Both", words)


def test_without_my_own_prices_there_is_no_deal():
    page = run("pages/negotiate.py", LESSOR_ALONE.changed({"side": "lessee"}).query())
    assert "shortage" in text(page).lower() and "You save" not in text(page)


@pytest.mark.parametrize("state", [EXAMPLE, DOUBTED_PRESS, DOUBTED_BLOWER, LESSEE_ALONE])
def test_the_first_screen_has_few_figures_and_folds_and_each_amount_says_what_it_is_for(state):
    page = run("pages/negotiate.py", state.query())
    notes = re.findall(r"<dd>[^<]*<small>([^<]*)", text(page))
    assert 2 <= len(notes) == text(page).count("<dd>") <= 4 and len(page.main.expander) <= 3
    assert all(re.match("a month|over the lease|once", note) for note in notes)
    assert not re.search("frontier|argaining", text(page))


def test_risk_prices_the_guarantee_at_the_proposals_rent():
    state = PRESS.changed({"offer_period": 2, "new_uptime_target": 0.99, "new_rent": 7300})
    proposed = PRESS.scenario.replace(uptime_target=0.99, rent=7300)
    assert contract_of(state).scenario == proposed == deal_of(state).terms


def test_where_nothing_is_stored_there_is_no_word_of_a_buffer():
    title, words = shown(COMPRESSORS, FOLDS)
    assert "pays both sides" in title and "buffer" not in words.lower()


def test_a_proposal_moves_the_tiers_with_the_target_and_can_drop_a_loan():
    terms = table_of(BLOWER.changed({"new_uptime_target": 0.99})).proposed_terms
    assert terms.uptime_tiers == ((0.96, 0.1, 0), (0.91, 0.2, 0))
    changed = COMPRESSORS.changed({"new_loan_after": "none", "new_uptime_tiers": [[0.9, 0.2, 0]]})
    reopened, problems = read_query(list(changed.query().items()))
    terms = table_of(reopened).proposed_terms
    assert (problems, terms.loan_after, terms.uptime_tiers) == ([], None, ((0.9, 0.2, 0),))


def test_a_counter_is_never_worse_for_me_than_their_offer():
    state = with_offer(DOUBTED_BLOWER, 2000, rent=16_000, **ROUND_THE_CLOCK)
    accepted = state.changed({"new_period": state.value("offer_period"), "new_rent": 16_000})
    assert deal_of(state).savings["lessee"] > deal_of(accepted).savings["lessee"] + 1000
