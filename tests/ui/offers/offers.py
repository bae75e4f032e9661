"""The offers that these tests share, and what their sheets say."""

import re
from datetime import date
from html import unescape

from leasepm_core import Scenario, make_offer
from leasepm_core.deal.offer import Heading
from leasepm_ui.offers.sheet.content import term_sheet
from tests.reference import LEASES, cases

SERVICE = {case["name"]: Scenario(**case["scenario"]) for case in cases("service.json")}
BLOWER, COMPRESSORS, PRESS = SERVICE["bottle blower"], SERVICE["six compressors"], LEASES["press"]
DAY = date(2027, 2, 4)
NAMED = Heading("", "Acme Leasing", "Borg Stamping", "Press P-400", "€", date(2027, 3, 1))


def offer(today, changes=None, **more):
    more = {"sender": "lessee", "day": DAY, "heading": NAMED} | more
    return make_offer(today, today.replace(**changes or {}), **more)


def said(offer):
    """The HTML sheet's text, on one line."""
    body = term_sheet(offer).html().split("</style>")[1]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())
