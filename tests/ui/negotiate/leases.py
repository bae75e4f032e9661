"""The states that these tests share, and a PDF's text."""

import pypdfium2

from leasepm_core import make_offer, offer_token
from leasepm_core.talks.clause_costs import ClauseCosts
from leasepm_ui.deals import table_of
from leasepm_ui.state.links import State
from tests.core.deal import leases
from tests.reference import LEASES

PRESS = State.of(LEASES["press"]).changed({"currency": "€"})
QUARTERLY = PRESS.changed({"offer_period": 3})
DOUBTED_PRESS = State.of(leases.DOUBTED_PRESS, {"currency": "€", "offer_period": 3})
BLOWER, DOUBTED_BLOWER = (
    State.of(each).changed({"offer_period": 2000 * leases.HOUR, "side": "lessee"})
    for each in (leases.BLOWER, leases.DOUBTED_BLOWER)
)
LESSEE_ALONE = BLOWER.leaving_out("repair_cost", "pm_fixed_cost")
COMPRESSORS = State.of(leases.COMPRESSORS).changed({"offer_period": 4000 * leases.HOUR})
COVER = {"new_cover_days": 7, "new_cover_hours": 24}


def costing(state, cover_cost):
    """The state in which the cover that it proposes costs the lessor this much."""
    costs = ClauseCosts().giving("cover_cost", table_of(state).proposed_terms, cover_cost)
    return state.changed({"clause_costs": costs.spelled()})


def with_offer(state, hours, sender="lessor", **terms):
    """The state once it has taken in an offer of this interval and these terms."""
    today = state.scenario
    periods = {"today_period": state.value("offer_period"), "period": hours * leases.HOUR}
    offer = make_offer(today, today.replace(**terms), sender=sender, **periods)
    return state.changed({"theirs": offer_token(offer)})


def pages(pdf):
    """Each page's text, on one line."""
    texts = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]
    return [" ".join(text.replace("\u200b", "").split()) for text in texts]
