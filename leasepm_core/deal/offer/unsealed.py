"""The check of a sheet that has no seal, as those of version 1 of the format have none.

Their wording is frozen, so the figures and dates of the data are known to stand on their pages.
"""

import hashlib
import math
import re
from collections.abc import Iterator
from datetime import date

from ...lease.cycle import is_serviced
from ...lease.scenario import Scenario
from ...support.units import MONTHS_IN
from .printed import CARRIES_DATA, WebPage, gist
from .record import Contract, Offer

_AMOUNTS = ("rent", "pm_fee", "failure_penalty")
_PLAIN_NUMBERS = (1e-3, 1e12)
"""Beyond these, a number is left out, or may have been printed with a power of ten."""
_DATE = r"\d+[A-Z][a-z]+\d+"
_PROSE = re.compile(
    rf"""
    Changes(Noclausechanges\.|The(partiespropose|partiesagreeon|less(or|ee)proposes)
        thesetermsforthelease\.Whatchangesfromtodayisshaded\.)
    AstodayThepricerestsontheseclausestoo\.Theystayastheyare,asdoallothers\.
    (Servicedates[\d,]+services?,thelaston{_DATE}\.
        (Eachisonthenearest[a-z]+\.)?(Thefirst100arelisted\.)?)?
    DefinitionsSignaturesThepartiessignthissheetof{_DATE}(,withitschangesunder[a-z,]+)?\.
    (Annex:(facts|prices)Thesendersfigures,onwhichithaspricedtheoffer\.Theyarenotterms\.)*
    (Innumbers,apointmarksthedecimalsandaspacethethousands\.{re.escape(gist(CARRIES_DATA))})?
    """,
    re.VERBOSE,
)
"""The gist of all that such a sheet says outside its title, tables and lists."""


def cell_digest(cell: str) -> str:
    """Of the letters and digits of a cell that states a term."""
    kept = "".join(c for c in cell if c.isascii() and (c.isalnum() or c in ".%"))
    return hashlib.sha256(kept.encode()).hexdigest()[:8]


def fits_web_page(offer: Offer, page: WebPage, digests: list[str]) -> bool:
    """Whether the page has the clauses that it was written with, and no more."""
    rows_of_parties = 7 if offer.answered else 6
    clauses = page.cells[2 * rows_of_parties :]
    return (
        [cell_digest(cell) for cell in clauses] == digests
        and bool(_PROSE.fullmatch(gist(page.prose)))
        and states(offer, gist(page.text))
    )


def states(offer: Offer, text: str) -> bool:
    """Whether the gist of the pages has the offer's parties, dates, amounts and intervals."""
    last, heading = offer.rounds[-1], offer.heading
    words = [f"Date {_day(last.day)} Valid until {_day(last.valid_until)}", "The parties sign"]
    words += [name for name in (heading.lessor, heading.lessee, heading.machine) if name.isascii()]
    if heading.start:
        words.append(f"from {_day(heading.start)}")
    contracts = [offer.today, offer.proposal]
    if offer.answered:
        contracts.append(offer.answered.contract)
    terms = text.rsplit("Thepartiessignthissheet", 1)[0]
    if (currency := gist(heading.currency))[-1:].isdigit():  # it runs on into each amount
        terms += " " + terms.replace(currency, " ")
    numbers = {float(number) for number in re.findall(r"\d+(?:\.\d+)?", terms)}
    return all(gist(each) in text for each in words) and all(
        _is_printed(spellings, numbers)
        for contract in contracts
        for spellings in _figures(contract)
    )


def _day(when: date) -> str:
    return f"{when.day} {when:%B} {when.year}"


def _figures(contract: Contract) -> Iterator[list[float]]:
    """Each figure that the sheet prints, in each of the units that it may be printed in."""
    terms = Scenario().replace(**contract.terms)
    for amount in (contract.payment, *(getattr(terms, key) for key in _AMOUNTS)):
        yield [abs(amount)]
    if terms.uptime_target < 1:
        yield [100 * terms.uptime_target]
    times = [terms.lease_length, terms.response_time]
    if contract.period and is_serviced(terms, contract.period):
        times.append(contract.period)
    for months in times:
        counts = [months / unit for unit in MONTHS_IN.values()]
        if not any(math.isclose(count, 1, rel_tol=1e-4) for count in counts):  # "every week"
            yield counts


def _is_printed(spellings: list[float], numbers: set[float]) -> bool:
    least, most = _PLAIN_NUMBERS
    if max(spellings) < least or max(spellings) > most:
        return True
    return any(
        math.isclose(figure, number, rel_tol=1e-5, abs_tol=0.00501 if figure >= 100 else 0)
        for figure in spellings
        for number in numbers
    )
