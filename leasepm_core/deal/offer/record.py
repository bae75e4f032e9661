"""What an offer is: today's contract, and the contract that each round has proposed."""

import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from datetime import date, timedelta
from importlib import import_module
from typing import Any, cast

from ...lease.consistency import check_terms
from ...lease.evidence import is_trial, review_after
from ...lease.parameters import Parameter, Value
from ...lease.results import BUFFER, PERIOD
from ...lease.scenario import DEFAULTS, PARAMETERS, SERVICE, Scenario, unknown_key
from ...lease.sides import OTHER_SIDE
from ...support.currency import currency_of
from ...support.errors import ScenarioError
from .binding import clauses_of, differing_terms
from .binding import same as same  # released under this path
from .disclosure import FACTS, TERMS, disclosed

MOST_ROUNDS = 30
USUAL_DAYS = 30
"""For which an offer holds, unless it says otherwise."""
_PAYMENT = Parameter("Payment", "", key="payment", limits=(-1e18, 1e18))
_REVIEW = Parameter("Review", "", key="review", limits=(1e-12, 1e12))
_SENDER = Parameter("Sender", "", key="sender", kind="choice", choices=("both", *OTHER_SIDE))
_LATER_TERMS = ("lease_gone", "rent_rise", "upfront", "buyout")
"""Terms that an offer of an earlier release lacks. Their defaults mean that there is none."""
HEADING_PARTS = {
    "title": "Title",
    "lessor": "Lessor",
    "lessee": "Lessee",
    "machine": "Machine",
    "currency": "Currency",
    "start": "Start date",
}
_LONGEST = {"title": 60, "currency": 12}
_REORDERS = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


class OfferError(ScenarioError):
    """A file or a link holds no offer that can be used."""


def _check_text(name: str, text: object) -> None:
    longest = _LONGEST.get(name, 100)
    if (
        not isinstance(text, str)
        or len(text) > longest
        or any(
            unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp")
            or unicodedata.bidirectional(c) in _REORDERS
            or c in "\u200e\u200f\u061c\ufffe\uffff"
            for c in text
        )
    ):
        raise ScenarioError(f"The {name} must be at most {longest} characters of plain text.")


@dataclass(frozen=True)
class Contract:
    """The inputs that the sender discloses, and what the sheet prints beside them."""

    values: Mapping[str, Value | None] = field(hash=False)
    """Every term. An input that is not in here is unknown."""
    period: float | None = None
    """None: today's is not stated, or a proposal keeps today's."""
    buffer: float | None = None
    """None: it is the lessee's own business."""
    payment: float = 0.0
    """Once, from lessee to lessor."""
    review: float | None = None
    """For a trial: the months after which either side may return to today's interval and rent."""

    def __post_init__(self) -> None:
        for key in self.values:
            if key not in PARAMETERS:
                raise ScenarioError(unknown_key(key, PARAMETERS))
        values = {key: PARAMETERS[key].accept(value) for key, value in self.values.items()}
        for key in TERMS:
            if key not in values and not (PARAMETERS[key].plant_only or key in _LATER_TERMS):
                raise ScenarioError(f"{PARAMETERS[key].name} is missing.")
            values.setdefault(key, DEFAULTS[key])  # the plant's defaults mean “no such clause”
        object.__setattr__(self, "values", {k: values[k] for k in PARAMETERS if k in values})
        for parameter in (PERIOD, BUFFER, _PAYMENT, _REVIEW):
            if (value := getattr(self, parameter.key)) is not None or parameter is _PAYMENT:
                object.__setattr__(self, parameter.key, parameter.check_number(value))
        check_terms(Scenario().replace(**self.terms))

    @property
    def terms(self) -> dict[str, Value | None]:
        """The values that are terms of the contract."""
        return {key: self.values[key] for key in TERMS}

    def changes(self, other: "Contract") -> dict[str, Value | None]:
        """The values in which this contract differs from another."""
        return {k: value for k, value in self.values.items() if value != other.values.get(k, ...)}

    def agrees(self, other: "Contract") -> bool:
        """Whether the two bind the parties to the same."""
        return not self.differences_from(other)

    def differences_from(self, other: "Contract") -> list[str]:
        """The names of the clauses by which the two bind the parties differently."""
        names = clauses_of(differing_terms(self.values, other.values))
        beside = {"period": SERVICE, "buffer": "Buffer", "payment": "Payment", "review": "Review"}
        for part, name in beside.items():
            if not same(getattr(self, part), getattr(other, part)) and name not in names:
                names.append(name)
        return names

    @property
    def terms_only(self) -> "Contract":
        """This contract without any fact or price."""
        return replace(self, values=self.terms)


@dataclass(frozen=True)
class Heading:
    """The users' own words at the top of the sheet."""

    title: str = ""
    lessor: str = ""
    lessee: str = ""
    machine: str = ""
    currency: str = ""
    start: date | None = None
    """When the lease, as entered, starts."""

    def __post_init__(self) -> None:
        for each in fields(self):
            if each.name != "start":
                _check_text(each.name, getattr(self, each.name))

    def differences_from(self, other: "Heading") -> list[str]:
        """The names of the parts that a sheet would print differently."""
        mine, theirs = (vars(replace(h, currency=currency_of(h.currency))) for h in (self, other))
        return [name for part, name in HEADING_PARTS.items() if mine[part] != theirs[part]]


@dataclass(frozen=True)
class Round:
    """One side's proposal."""

    contract: Contract
    sender: str
    """`lessor`, `lessee`, or `both` for someone who advises the two."""
    day: date
    valid_until: date
    name: str = ""
    """The person or firm that sent it."""
    heading: Heading | None = None
    """In an earlier round, the heading that its sheet had, if the offer now has another."""
    today: Contract | None = None
    """Likewise, what its sheet gave as today's contract."""

    def __post_init__(self) -> None:
        _SENDER.check(self.sender)
        _check_text("sender's name", self.name)
        if self.valid_until < self.day:
            raise ScenarioError(
                f"Valid until ({self.valid_until}) is before the date of the sheet ({self.day}). "
                "Change one of the two."
            )


@dataclass(frozen=True)
class Offer:
    """The last of the `rounds` is on the table. Those before it hold terms only."""

    today: Contract
    rounds: tuple[Round, ...]
    heading: Heading = field(default_factory=Heading)
    is_quote: bool = False
    """True for a new lease, which has no today. `today` then only holds the first quote."""

    def __post_init__(self) -> None:
        if not 1 <= len(self.rounds) <= MOST_ROUNDS:
            raise ScenarioError(
                f"An offer holds from 1 to {MOST_ROUNDS} rounds, which is the limit. Put their "
                "offer away, and send yours as a first one."
            )
        if self.proposal.values.keys() != self.today.values.keys():
            raise ScenarioError("Today and the proposal must disclose the same inputs.")

    @property
    def proposal(self) -> Contract:
        """The contract on the table."""
        return self.rounds[-1].contract

    @property
    def sender(self) -> str:
        """The side that proposes it."""
        return self.rounds[-1].sender

    @property
    def valid_until(self) -> date:
        """The last day on which it holds."""
        return self.rounds[-1].valid_until

    @property
    def answered(self) -> Round | None:
        """The round that this offer answers, if it is not the first."""
        return self.rounds[-2] if len(self.rounds) > 1 else None

    @property
    def accepts(self) -> bool:
        """Whether its sheet says just what that of the round before it did."""
        answered = self.as_answered
        return answered is not None and not self.differences_from(answered)

    @property
    def as_answered(self) -> "Offer | None":
        """The offer that it answers, as that one's sheet had it, without any fact or price."""
        if not (answered := self.answered):
            return None
        today, heading = answered.today or self.today, answered.heading or self.heading
        rounds = (*self.rounds[:-2], replace(answered, contract=answered.contract.terms_only))
        return Offer(today.terms_only, rounds, heading, self.is_quote)

    def differences_from(self, other: "Offer") -> list[str]:
        """The names of what two sheets print differently, but for their dates and senders."""
        names = self.heading.differences_from(other.heading)
        names += self.proposal.differences_from(other.proposal)
        if not self.is_quote:
            todays = self.today.differences_from(other.today)
            names += [f"Today's {name.lower()}" for name in todays if name not in names]
        return names

    @property
    def has_facts(self) -> bool:
        """Whether the sender gave facts about the machine and the line."""
        return bool(self.today.values.keys() & FACTS)

    @property
    def open_book(self) -> bool:
        """Whether it holds more than terms and facts."""
        return bool(self.today.values.keys() - {*TERMS, *FACTS})

    def changes_clause(self, clause: str) -> bool:
        """Whether the proposal changes a term of this clause."""
        changed = self.proposal.changes(self.today)
        return any(PARAMETERS[key].clause == clause for key in TERMS if key in changed)

    def scenarios(
        self, side: str, added: Mapping[str, float] | None = None, /, **own: Any
    ) -> tuple[Scenario, Scenario]:
        """Today's lease and the proposed one, for pricing by one side with its `own` inputs.

        `added` gives that side's prices under the proposal, such as `cover_cost`, where they differ
        from today's. A price of the other side's that is unknown is zero, so only this side's cost
        has a meaning. It is what the pages do with an offer, for a lease that is given by keys.
        """
        offer_scenarios = import_module("leasepm_core.talks.by_keys").offer_scenarios
        return cast(tuple[Scenario, Scenario], offer_scenarios(self, side, added or {}, own))


def make_offer(
    today: Scenario,
    proposed: Scenario,
    *,
    sender: str,
    today_period: float | None = None,
    period: float | None = None,
    today_buffer: float | None = None,
    buffer: float | None = None,
    payment: float = 0.0,
    facts: bool = False,
    open_book: bool = False,
    unknown: Collection[str] = (),
    answers: Offer | None = None,
    heading: Heading | None = None,
    name: str = "",
    day: date | None = None,
    valid_until: date | None = None,
) -> Offer:
    """Make the offer to move a lease from today's terms to proposed ones.

    Parameters
    ----------
    today, proposed : Scenario
        The lease before and after. Only their terms are disclosed, unless you choose more.
    sender : {"lessor", "lessee", "both"}
        Who makes the offer.
    today_period, period : float, optional
        The interval between services before and after. By default it stays. [months]
    today_buffer, buffer : float, optional
        The buffer before and after. By default it is the lessee's own business. [units]
    payment : float, default 0
        Paid once, from the lessee to the lessor. [money]
    facts, open_book : bool, default False
        Whether to disclose the facts of the machine and the line too, or even all prices.
    unknown : collection of str
        The keys of inputs that are never disclosed, since the sender does not know them.
    answers : Offer, optional
        The offer that this one counters. Its rounds are kept, with their terms alone.
    heading : Heading, optional
        The sheet's title, parties, machine, currency and start date.
    name : str, optional
        A name for this round.
    day, valid_until : date, optional
        The offer's date and its last day. By default today, and 30 days on.

    Returns
    -------
    Offer
        Its `today` and its `proposal` each have `values` by key, a `period` and a `payment`.

    Raises
    ------
    ScenarioError
        If an argument is out of its range, or the offer would have too many rounds.

    Examples
    --------
    >>> lease = Scenario(rent=900)
    >>> offer = make_offer(lease, lease.replace(rent=950), sender="lessor", period=0.25)
    >>> offer.proposal.changes(offer.today), "repair_cost" in offer.today.values
    ({'rent': 950.0}, False)
    """
    old, new = (
        disclosed(each, facts=facts, open_book=open_book, unknown=unknown)
        for each in (today, proposed)
    )
    contract = Contract(new, today_period if period is None else period, buffer, payment)
    contract = replace(contract, review=_review(proposed, today_period, contract, answers))
    todays = Contract(old, today_period, today_buffer)
    heading = heading or (answers.heading if answers else Heading())
    earlier = _earlier_rounds(answers, todays, heading) if answers else ()
    return Offer(todays, (*earlier, _new_round(contract, sender, name, day, valid_until)), heading)


def accept(
    offer: Offer,
    sender: str,
    name: str = "",
    day: date | None = None,
    valid_until: date | None = None,
) -> Offer:
    """The reply that takes an offer as it stands. It holds no fact or price."""
    today = offer.today.terms_only
    last = _new_round(offer.proposal.terms_only, sender, name, day, valid_until)
    return replace(offer, today=today, rounds=(*_earlier_rounds(offer, today, offer.heading), last))


def _new_round(
    contract: Contract, sender: str, name: str, day: date | None, valid_until: date | None
) -> Round:
    day = day or date.today()
    usual = day + min(timedelta(USUAL_DAYS), date.max - day)
    return Round(contract, sender, day, valid_until or usual, name)


def _earlier_rounds(answered: Offer, today: Contract, heading: Heading) -> tuple[Round, ...]:
    """Its rounds as a reply holds them, each with any today and heading that the reply drops."""
    rounds = []
    for each in answered.rounds:
        its_today, its_heading = each.today or answered.today, each.heading or answered.heading
        rounds.append(
            replace(
                each,
                contract=each.contract.terms_only,
                today=None if its_today.agrees(today) else its_today.terms_only,
                heading=None if its_heading == heading else its_heading,
            )
        )
    return tuple(rounds)


def _review(
    lease: Scenario, today_period: float | None, contract: Contract, answers: Offer | None
) -> float | None:
    """A trial has a review. A reply keeps the review of an interval that it keeps, and an
    acceptance adds none.
    """
    if answers and same(contract.period, answers.proposal.period):
        theirs = answers.proposal
        if theirs.review or contract.agrees(theirs):
            return theirs.review
    if contract.period and is_trial(lease, today_period or 0.0, contract.period):
        return review_after(lease)
    return None
