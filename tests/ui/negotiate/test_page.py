"""What the page says first. Figures are the specification's, or those of the reference cases."""

import html
import re

import pytest

from leasepm_ui.deals import deal_of, proposed_terms
from leasepm_ui.negotiate import details, editor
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
FOLDS = (editor.TERMS, details.PRICE, details.KEEPING, details.LUCK)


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
            r"Safe for both: a service every 204 running hours, for \$381,554 from lessee to",
            ["$622,018", "$70,546 to 692,563", "$311,009"],
        ),
        (EXAMPLE, {"pm_mean": 0}, "Leave things as they are", ["No other interval"]),
        (EXAMPLE, {"pm_fixed_cost": 0, "pm_variable_cost": 0}, "Enter today's interval", []),
        (EXAMPLE, {"new_payment": 0}, r"Change the price.*the lessor loses \$70,546", []),
        (EXAMPLE, {"offer_period": 0.3, "new_period": 0.28}, "Not worth.*little", ["$1,493"]),
        (EXAMPLE, {"new_pm_fee": -200}, r"Safe.*a service fee of \$200 to the lessor", []),
        (EXAMPLE, {"new_uptime_target": 0.9}, "These inputs give no deal", ["model"]),
        (EXAMPLE, {"offer_buffer": 500}, "These inputs give no deal", ["today's interval"]),
        (BLOWER, {"pm_fixed_cost": 0, "pm_mean": 0}, "Check a service's cost and time", []),
        (QUARTERLY, {"new_rent": 6600}, "Change the price.*the lessee loses €4,", []),
        (
            PRESS,
            {"offer_period": 2, "new_uptime_target": 0.98},
            r"This only moves money: moving to a guarantee of 98% is worth €8(\.\d+)? a month more",
            ["It brings the lessee €3", "€6,508"],
        ),
        (
            DOUBTED_PRESS,
            {},
            "A bet for the lessor: a service every 2 months.*the lessor loses 1 time in 3",
            ["about €8,600", "pays 5 times in 6", "no rent is safe"],
        ),
        (DOUBTED_BLOWER, {}, "Safe for both, before the cost of the cover: ask for round-the", []),
        (DOUBTED_BLOWER, {"new_period": 900 / 730}, r"A bet for both.*you lose \d+ times? in", []),
        (DOUBTED_BLOWER, COVER, "Safe for both, before the cost of the cover: ask for round", []),
        (DOUBTED_BLOWER, COVER | {"new_cover_cost": 9000}, "Not worth.*more than today", []),
        (
            LESSEE_ALONE,
            {},
            r"Ask for round-the-clock cover. It is worth up to \$4,8",
            ["worth paying for"],
        ),
        (LESSEE_ALONE, COVER, r"Ask for round-the-clock cover. It is worth up to \$4,8", []),
        (NO_WEAR, {}, "Try 2,500 hours in place of 2,000. It pays unless .* from 9 to over 1", []),
        (NO_WEAR, {"new_period": 4000 / 730}, "Untried", ["Try at most 2,500 hours first"]),
        (LESSEE_ALONE, {"new_max_buffer": 300_000}, "No deal is needed", []),
        (LESSOR_ALONE, COVER | {"new_cover_cost": 2000}, r"Change.*take at least \$15,[67]", []),
        (LESSOR_ALONE, {"side": "lessee"}, "These inputs give no deal", ["your own prices"]),
        (with_offer(BLOWER, 1500, rent=14_600), {}, r"Take their offer: you save \$2", ["Theirs"]),
        (with_offer(BLOWER, 1500, rent=19_000), {}, r"Don't take.*pay at most \$15,", ["shares"]),
        (
            with_offer(DOUBTED_BLOWER, 1500, rent=14_600),
            {},
            r"Their offer is a bet: you save about \$[\d,]+ \(−[\d,]+ to [\d,]+\), but you lose",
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


def test_where_nothing_is_stored_there_is_no_word_of_a_buffer():
    title, words = shown(COMPRESSORS, FOLDS)
    assert title.startswith("Safe for both") and "buffer" not in words.lower()


def test_a_proposal_moves_the_tiers_with_the_target_and_can_drop_a_loan():
    terms = proposed_terms(BLOWER.changed({"new_uptime_target": 0.99}))
    assert terms.uptime_tiers == ((0.96, 0.1, 0), (0.91, 0.2, 0))
    changed = COMPRESSORS.changed({"new_loan_after": "none", "new_uptime_tiers": [[0.9, 0.2, 0]]})
    reopened, problems = read_query(list(changed.query().items()))
    terms = proposed_terms(reopened)
    assert (problems, terms.loan_after, terms.uptime_tiers) == ([], None, ((0.9, 0.2, 0),))


def test_a_counter_is_never_worse_for_me_than_their_offer():
    state = with_offer(DOUBTED_BLOWER, 2000, rent=16_000, **ROUND_THE_CLOCK)
    accepted = state.changed({"new_period": state.value("offer_period"), "new_rent": 16_000})
    assert deal_of(state).savings["lessee"] > deal_of(accepted).savings["lessee"] + 1000
