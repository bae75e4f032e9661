"""What leaves with an offer follows from each key's declaration, and nothing else does."""

import base64
import io
import re
import zlib
from dataclasses import replace

import pytest
from pypdf import PdfReader
from pypdf.generic import IndirectObject, StreamObject

from leasepm_core import offer_token
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_ui import deals
from leasepm_ui.documents.pdf import to_pdf
from leasepm_ui.offers import send
from leasepm_ui.offers.sheet.content import term_sheet
from leasepm_ui.state.links import KeptOffer, State
from tests.ui.negotiate.leases import pages

from .offers import BLOWER, PRESS, said

LEASE = BLOWER.replace(loan_after=1, major_every=9, overhaul_every=18)
PRIVATE = [key for key, p in PARAMETERS.items() if p.known_by != "term" and p.kind == "number"]
DIGITS = {key: f"{731 + 2 * at}9137" for at, key in enumerate(PRIVATE)}
AGREED = {"offer_period": 2000 / 730, "new_period": 1000 / 730, "new_rent": 15_200}
AGREED |= {"new_cover_days": 7, "new_cover_hours": 24, "new_response_time": 0}


def telltale(key):
    """A value near a sound one, whose digits no other has."""
    value = getattr(BLOWER, key) or {
        "discount_rate": 0.05,
        "major_time": 0.02,
        "overhaul_time": 0.03,
    }.get(key, 2)
    if key == "pm_effectiveness":
        value = 0.9
    mantissa, _, power = f"{value:.1e}".partition("e")
    return float(f"{mantissa}{DIGITS[key]}e{power}")


@pytest.fixture(scope="module")
def priced():
    lease = LEASE.replace(**{key: telltale(key) for key in PRIVATE})
    kept = (KeptOffer("Walk-away", {"repair_cost": 4321}),)
    own = {"power": 0.3791, "offer_name": "Fallback", "offer_buffer": 123_457, "side": "lessee"}
    costs = {"clause_costs": "cover_cost:7/24/0:987651"}
    return replace(State.of(lease), offers=kept).changed(AGREED | own | costs)


def everything(sent):
    """The PDF's text, metadata, attachment and other objects; the HTML; and the link, unpacked."""
    sheet, token = term_sheet(sent), offer_token(sent)
    reader = PdfReader(io.BytesIO(pdf := to_pdf(sheet)))
    parts = [*pages(pdf), str(reader.metadata), sheet.html(), token]
    parts.append(zlib.decompressobj().decompress(base64.urlsafe_b64decode(token + "==")).decode())
    for number in range(1, reader.trailer["/Size"]):
        stored = reader.get_object(IndirectObject(number, 0, reader))
        stream = isinstance(stored, StreamObject)
        parts.append(stored.get_data().decode("latin-1") if stream else repr(stored))
    assert reader.attachments["leasepm-offer.json"] == [sheet.data.encode()]
    return re.sub(r"[,. \xa0]", "", "|".join(parts))


@pytest.mark.parametrize(
    ("choice", "leaves"),
    [
        ({}, []),
        ({"with_facts": True}, ["fact"]),
        ({"open_book": True}, ["fact", "lessor", "lessee", "sender"]),
    ],
)
def test_a_telltale_value_is_found_only_where_its_class_was_chosen(priced, choice, leaves):
    sent = send.offer_of(priced.changed(choice))
    text = everything(sent)
    leaked = [key for key in PRIVATE if DIGITS[key] in text]
    assert leaked == [key for key in PRIVATE if PARAMETERS[key].known_by in leaves]
    assert ("987651" in text) == ("lessor" in leaves)
    assert not re.search("Walk-away|Fallback|03791|123457|power", text)
    words = send.what_leaves(sent)
    assert ("facts" in words, "every price" in words) == ("fact" in leaves, "lessor" in leaves)


def test_one_agreement_is_one_offer_whatever_it_was_priced_on(priced):
    """So no figure that is worked out from the private ones can be in it either."""
    other = State.of(LEASE).changed(AGREED | {"side": "lessee"})
    assert send.offer_of(other) == send.offer_of(priced)


def test_a_change_of_terms_alone_prints_no_interval_or_buffer_of_our_own_making():
    state = State.of(PRESS).changed({"new_uptime_target": 0.98})
    sent, deal = send.offer_of(state), deals.deal_of(state)
    assert not deal.proposal.period_moves
    assert (sent.today.period, sent.proposal.period, sent.proposal.buffer) == (None, None, None)
    changes, unchanged = said(sent).split("As today")
    assert "98%" in changes and "The lessor chooses when to service" in unchanged
    assert not re.search("every|uffer", changes + unchanged)
    kept = state.changed({"new_period": deal.proposal.costs.before.period})
    assert send.offer_of(kept).proposal.period is None
    state = state.changed({"new_buffer": 2100})
    assert "buffer stock of 2 100" in said(send.offer_of(state))
