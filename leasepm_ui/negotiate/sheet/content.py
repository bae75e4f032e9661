"""What the term sheet says. It is for the other side, so it is built from a list of what may go in.

By default that is the parties and the two contracts. The price is given in one form only, since a
sum beside its monthly equal would give the discount rate away.
"""

from dataclasses import replace
from datetime import date

from leasepm_core.deal.proposal import NEGOTIABLE
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.scenario import PARAMETERS

from ...display.look import Look
from ...display.words import basis
from ...state.links import State
from .. import tables, words
from ..pricing import plant_risks
from . import clauses, visits
from .document import Document, Section
from .formal import currency_code, day, span, unmistakable

USERS_WORDS = ("name", "lessor_name", "lessee_name", "machine", "currency")
"""The options whose text is printed."""
_TO_FILL_IN = "_" * 28
_FOOTNOTE = (
    "In numbers, a point marks the decimals and a space the thousands. A month of running or "
    "repair time is 730 hours."
)


def term_sheet(state: State, deal: Settlement, look: Look) -> Document:
    """The sheet, with the assumptions and the split if the book is open."""
    look = replace(look, currency=currency_code(look.currency))
    start = _date(state, "start_date")
    after, terms = deal.proposal.costs.after, deal.terms
    sections = [_parties(state, start), _terms(state, deal, look.currency)]
    if start and terms.schedule == "calendar":
        sections += visits.section(start, after.period, terms.lease_length)
    if state.value("open_book"):
        sections += _open_book(state, deal, look)
    sections.append(_signatures(state))
    name = state.text("name")
    return Document(f"Term sheet: {name}" if name else "Term sheet", sections, _FOOTNOTE)


def _date(state: State, key: str) -> date | None:
    return date.fromisoformat(text) if (text := state.text(key)) else None


def _parties(state: State, start: date | None) -> Section:
    named = {"Lessor": "lessor_name", "Lessee": "lessee_name", "Machine": "machine"}
    lease = unmistakable(span(state.scenario.lease_length))
    rows = [
        *([label, state.text(key) or _TO_FILL_IN] for label, key in named.items()),
        ["Lease", f"{lease} from {day(start)}" if start else lease],
        ["Date", day(_date(state, "sheet_date") or date.today())],
    ]
    return Section("facts", rows=rows)


def _terms(state: State, deal: Settlement, code: str) -> Section:
    today, costs = deal.proposal.today, deal.proposal.costs
    before = {
        "Service": clauses.service(today, costs.before),
        "Buffer": clauses.buffer(costs.before),
        **clauses.terms(today, code),
        "Payment": None,
    }
    # What the user did not enter is our estimate from private costs, and no fact of the contract.
    if state.value("offer_period") is None:
        before["Service"] = "The lessor chooses when to service the machine."
    if state.value("offer_buffer") is None:
        before["Buffer"] = "The lessee chooses its buffer stock."
    once = f"{clauses.pays(deal.payment, code)} once, when these terms start."
    after = {
        "Service": clauses.service(deal.terms, costs.after),
        "Buffer": clauses.buffer(costs.after),
        **clauses.terms(deal.terms, code),
        "Payment": once if deal.payment else None,
    }
    rows = [
        [name, before[name] or "None.", "As today." if new == before[name] else new or "None."]
        for name, new in after.items()
        if new or before[name]
    ]
    text = "The parties propose these terms for the lease. All its other terms stay as they are."
    return _written(Section("clauses", "Terms", text, [["Clause", "Today", "Proposed"], *rows]))


def _open_book(state: State, deal: Settlement, look: Look) -> list[Section]:
    scenario = state.scenario
    split = tables.split(deal, look).texts()
    if state.value("with_plant"):
        split += tables.on_the_plant(deal, plant_risks(state, deal), look).texts()[1:]
    inputs = [
        [f"{parameter.label}: {look.input_text(parameter, getattr(scenario, key))}"]
        for key, parameter in PARAMETERS.items()
        if scenario.uses(key) and key not in (*NEGOTIABLE, "rent", "lease_length", "model")
    ]
    about = f"{basis(scenario, look)} They are forecasts, not terms. {words.NET}"
    return [
        _written(Section("amounts", "Expected costs", about, split)),
        _written(Section("inputs", "Assumptions", words.MODELS[scenario.model], inputs)),
    ]


def _written(section: Section) -> Section:
    rows = [[unmistakable(cell) for cell in row] for row in section.rows]
    return replace(section, text=unmistakable(section.text), rows=rows)


def _signatures(state: State) -> Section:
    rows = [
        [
            f"For {state.text(f'{side}_name') or f'the {side}'}",
            "Name and role",
            "Signature and date",
        ]
        for side in ("lessor", "lessee")
    ]
    return Section("signatures", rows=rows)
