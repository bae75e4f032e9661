"""What the term sheet says. It is written from the offer alone, so it says what the data does.

The price is given in one form only, since a sum beside its monthly equal would give the discount
rate away.
"""

from leasepm_core import Scenario
from leasepm_core.deal.offer import FACTS, TERMS, Contract, Heading, Offer, Round, dump_offer
from leasepm_core.deal.offer.sheets import CARRIES_DATA
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.support.units import list_text

from ...clauses.draft import Draft, Rows, Wording
from ...clauses.formal import currency_code, day, isolated, unmistakable
from ...clauses.records import worded
from ...clauses.wording import definitions
from ...display.look import Look
from ...documents.document import Cell, Document, Section, cells
from . import inputs, visits

_TO_FILL_IN = "_" * 28
_FOOTNOTE = f"In numbers, a point marks the decimals and a space the thousands. {CARRIES_DATA}"
_ABOUT_AN_ANNEX = (
    "The sender's figures, on which it has priced the offer. They are not terms. The file's data "
    "holds them too, even if this annex is cut off."
)
_SIDES = {"lessor": "the lessor", "lessee": "the lessee", "both": "an adviser to both sides"}


def term_sheet(offer: Offer) -> Document:
    """The sheet, with the offer inside."""
    heading, proposal = offer.heading, offer.proposal
    changes, unchanged = _quoted_terms(offer) if offer.is_quote else _terms(offer)
    sections = [_parties(offer), *(part for part in (changes, unchanged) if part.heading)]
    terms = Draft(proposal).terms
    if heading.start and proposal.period and terms.schedule == "calendar":
        sections += visits.section(heading.start, proposal.period, terms)
    defined = definitions([each.contract for each in offer.rounds[-2:]] + [offer.today])
    sections += [
        Section("clauses", "Definitions", rows=cells(list(defined.items()))),
        _signatures(offer, [name.text.lower() for name, *_ in changes.rows[1:]]),
        *_disclosed(offer),
    ]
    kind = "Quote" if offer.is_quote and not offer.answered else "Term sheet"
    if offer.accepts:
        kind = "Acceptance"
    title = f"{kind}: {isolated(heading.title)}" if heading.title else kind
    return Document(title, sections, _FOOTNOTE, dump_offer(offer))


def sender(offer: Offer, of: Round) -> str:
    """Who sent a round: by name if it has one, and by side."""
    party = {"lessor": offer.heading.lessor, "lessee": offer.heading.lessee}.get(of.sender)
    if of.sender == "both" and of.name:
        return isolated(of.name)
    if name := of.name or party:
        side = f"for {_SIDES[of.sender]}" if of.name else _SIDES[of.sender]
        return f"{isolated(name)}, {side}"
    return _SIDES[of.sender]


def _parties(offer: Offer) -> Section:
    heading, last = offer.heading, offer.rounds[-1]
    named = {"Lessor": heading.lessor, "Lessee": heading.lessee, "Machine": heading.machine}
    # Whoever sees both sides may well be one of them, so that sender is not guessed.
    by = sender(offer, last) if last.name or last.sender != "both" else _TO_FILL_IN
    rows = [
        *([label, isolated(words) or _TO_FILL_IN] for label, words in named.items()),
        ["Sent by", by[0].upper() + by[1:] if by.startswith("the ") else by],
        ["Date", day(last.day)],
        ["Valid until", day(last.valid_until)],
    ]
    if answered := offer.answered:
        does = "accepts" if offer.accepts else "answers"
        whose = f"{_SIDES[answered.sender]}'s" if answered.sender != "both" else "the"
        rows.append(
            ["Round", f"{len(offer.rounds)}. It {does} {whose} offer of {day(answered.day)}."]
        )
        if beside := _changed_beside_the_terms(offer):
            rows.append(["Also changed", f"It differs from that offer in {list_text(beside)}."])
    return Section("parties", rows=cells(rows))


def _changed_beside_the_terms(offer: Offer) -> list[str]:
    """What this sheet's heading and its Today column say otherwise than the answered one's did."""
    answered = offer.as_answered
    if not answered:
        return []
    names = [f"the {name}" for name in offer.heading.differences_from(answered.heading)]
    if not offer.is_quote:
        names += [f"today's {name}" for name in offer.today.differences_from(answered.today)]
    return [name.lower() for name in names]


def _cell(clause: Wording, note: str = "", *, marked: bool = False) -> Cell:
    return Cell(clause.text, clause.table, note, marked)


def _same(one: Wording, other: Wording) -> bool:
    return (one.text, one.table) == (other.text, other.table)


def changed_rows(before: Contract, after: Contract, heading: Heading) -> Rows:
    """The rows that read otherwise than they did."""
    old, new = (worded(contract, heading) for contract in (before, after))
    return {name: clause for name, clause in new.items() if not _same(clause, old[name])}


def _terms(offer: Offer) -> tuple[Section, Section]:
    """The clauses that change, from today or from the offer that is answered; and the others."""
    answered = None if offer.accepts else offer.answered
    contracts = [offer.today, *([answered.contract] if answered else []), offer.proposal]
    columns = [worded(contract, offer.heading) for contract in contracts]
    if answered and answered.heading:
        columns[1] = worded(answered.contract, answered.heading)
    titles = ["Clause", "Today", *([f"Offer of {day(answered.day)}"] if answered else [])]
    changes, unchanged = cells([[*titles, "Agreed" if offer.accepts else "Proposed"]]), []
    for name in columns[0]:
        today, *offered, ours = row = [column[name] for column in columns]
        if all(clause.silent for clause in row):
            continue
        if all(_same(clause, today) for clause in row):
            unchanged.append([Cell(name), _cell(today)])
            continue
        changes.append([Cell(name), *_changed_row(today, offered, ours)])
    by = "The parties propose" if offer.sender == "both" else f"The {offer.sender} proposes"
    by = "The parties agree on" if offer.accepts else by
    text = f"{by} these terms for the lease. What changes from today is shaded."
    if len(changes) == 1:
        text, changes = "No clause changes.", []
    rest = "The price rests on these clauses too. They stay as they are, as do all others."
    return Section("changes", "Changes", text, changes), Section(
        "clauses", "As today", rest, unchanged
    )


def _changed_row(today: Wording, offered: list[Wording], ours: Wording) -> list[Cell]:
    """A clause as it is today, in the offer that is answered if there is one, and as proposed."""
    shown = [Wording("As today.") if _same(each, today) else each for each in (*offered, ours)]
    note = "" if all(_same(each, ours) for each in offered) else "Changed from the offer."
    last = _cell(shown.pop(), note, marked=not _same(ours, today))
    return [_cell(today), *map(_cell, shown), last]


def _quoted_terms(offer: Offer) -> tuple[Section, Section]:
    """A new lease has no today: the clauses that a counter changes, and the others."""
    answered = None if offer.accepts else offer.answered
    ours, changes, others = worded(offer.proposal, offer.heading), [], []
    theirs = worded(answered.contract, answered.heading or offer.heading) if answered else ours
    for name, row in ours.items():
        if not _same(row, theirs[name]):
            changes.append([Cell(name), _cell(theirs[name]), _cell(row, marked=True)])
        elif not row.silent:
            others.append([Cell(name), _cell(row)])
    if not (answered and changes):
        by = "The parties agree on" if offer.accepts else f"The {offer.sender} offers"
        text = f"{by} these terms for a new lease."
        return Section("changes"), Section("clauses", "Terms", text, others)
    titles = cells([["Clause", f"Offer of {day(answered.day)}", "Proposed"]])
    text = "These terms are for a new lease. What changes from the offer is shaded."
    return Section("changes", "Changes", text, titles + changes), Section(
        "clauses", "As offered", "These clauses stay as they were offered.", others
    )


def _disclosed(offer: Offer) -> list[Section]:
    """The facts, and the prices of an open book, with what the proposal changes of them."""
    values = offer.today.values
    today, proposed = (Scenario().replace(**c.values) for c in (offer.today, offer.proposal))
    look = Look(isolated(currency_code(offer.heading.currency)))
    groups = {
        "Annex: facts": [key for key in FACTS if key in values],
        "Annex: prices": [
            key
            for key in values
            if key not in (*TERMS, *FACTS) and (values[key] or offer.proposal.values[key])
        ],
    }
    sections = []
    for heading, keys in groups.items():
        old = inputs.lines(today, keys, offer.today.period, look)
        lines, negotiable = dict(old), [key for key in keys if PARAMETERS[key].negotiable]
        for label, text in inputs.lines(proposed, negotiable, None, look).items():
            if text != old.get(label):
                lines[label] = f"{old[label]}; proposed, {text}" if label in old else text
        rows = [[unmistakable(f"{label}: {text}")] for label, text in lines.items()]
        if rows:
            sections.append(Section("inputs", heading, _ABOUT_AN_ANNEX, cells(rows)))
    return sections


def _signatures(offer: Offer, changed: list[str]) -> Section:
    parties = {"lessor": offer.heading.lessor, "lessee": offer.heading.lessee}
    rows = [
        [f"For {isolated(name) or f'the {side}'}", "Name and role", "Signature and date"]
        for side, name in parties.items()
    ]
    text = f"The parties sign this sheet of {day(offer.rounds[-1].day)}"
    text += f", with its changes under {list_text(changed)}." if changed else "."
    return Section("signatures", "Signatures", text, cells(rows))
