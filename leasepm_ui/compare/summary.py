"""The one-page summary, for whoever signs. It holds the lessee's private costs."""

from datetime import date

from leasepm_core.plain.describing import box_texts
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.quotes.comparison import Ranking

from ..clauses.formal import day
from ..display.look import Look
from ..documents.bars import Bar
from ..documents.document import Document, Section, bars_section, table_section
from . import verdict

_ASSUMED = (
    *("week", "machines", "capacity", "demand", "breakdowns", "interval", "wear", "repair_time"),
    *("repair_cost", "service_cost", "shortage", "hour_cost", "holding", "store", "discount"),
)
_METHOD = (
    "Each figure is a level amount a month for one machine, with every payment and cost spread "
    "over the lease at the discount rate. Downtime is the mean over simulated leases. Taxes and "
    "accounting are left out."
)


def summary(ranking: Ranking, plant: StatedLease, look: Look) -> Document:
    """The choice, the chart, the terms and the assumptions."""
    bars = [
        Bar(
            each.quote.name,
            {verdict.PARTS[part][0]: amount for part, amount in each.price.parts.items()},
            look.money(verdict.monthly(each)),
        )
        for each in ranking.priced
    ]
    names = [each.quote.name for each in ranking.priced]
    texts = {"wear": "Don't know", "discount": "none"} | box_texts(plant)
    assumed = [f"{QUESTIONS[name].label}: {texts[name]}." for name in _ASSUMED if name in texts]
    choice = " ".join([verdict.heading(ranking, look), *verdict.caveats(ranking, look)])
    sections = [
        Section("clauses", "The choice", choice),
        bars_section("A month, all in", bars, dict(verdict.PARTS.values())),
        table_section(
            "The terms that differ", ["Each\xa0machine", *names], verdict.rows(ranking, look)
        ),
        Section("clauses", "Assumptions", " ".join(assumed)),
    ]
    title = f"Quotes compared, {day(date.today())}"
    return Document(title, sections, _METHOD, mark="Private: not for the lessors")
