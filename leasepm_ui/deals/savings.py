"""A side's saving as the pages state it: a month's, wherever there is a rent to compare with."""

from dataclasses import dataclass

from leasepm_core import Scenario
from leasepm_core.deal.intervals import significant
from leasepm_core.deal.odds import Span
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.discounting import monthly

from ..display.look import Look
from .phrases import a_month

_WHOLE_FROM = 10  # a monthly amount of this size has no cents


@dataclass(frozen=True)
class Basis:
    """The stretch of time that an amount is for."""

    factor: float
    """What turns a present value for the whole fleet into such an amount."""
    words: str


def over_the_lease(terms: Scenario) -> Basis:
    """The basis of totals, and of a payment."""
    return Basis(
        1.0, "over the lease, at present value" if terms.discount_rate else "over the lease"
    )


def basis_of(deal: Settlement) -> Basis:
    """A month and a machine, as a rent is. A lease without a rent has only its totals."""
    terms = deal.proposal.terms
    if not terms.rent:
        return over_the_lease(terms)
    return Basis(monthly(terms, 1.0) / terms.machines, a_month(terms))


def with_range(amount: float, within: Span | None, error: float, look: Look) -> tuple[str, str]:
    """An amount, and the range that it lies in four times in five, if it has one.

    Rare, large cases can put a mean outside that range. Words then stand in for the range.

    >>> with_range(8612, (-2433, 21_080), 0, Look()), with_range(15, (0, 7), 0, Look())
    (('about $8,600', '−2,400 to 21,000'), ('about $15', 'usually less'))
    """
    if abs(amount) >= _WHOLE_FROM and error:
        error = max(error, 0.5)
    text, ends = look.apart(amount, within, error)
    if ends and within and not within[0] <= amount <= within[1]:
        ends = "usually less" if amount > within[1] else "usually more"
        text = f"about {look.money(significant(amount, 2))}"
    return text, ends


def size_of(
    amount: float, within: Span | None, error: float, basis: Basis, look: Look
) -> tuple[str, str]:
    """A saving or a loss on this basis, without its sign, and its range."""
    factor = basis.factor if amount >= 0 else -basis.factor
    if within:
        low, high = sorted(factor * end for end in within)
        within = low, high
    size = factor * amount
    if basis.factor != 1 and size >= _WHOLE_FROM:
        size = round(size)
    return with_range(size, within, basis.factor * error, look)


def saving_of(deal: Settlement, side: str, look: Look) -> tuple[str, str]:
    """What a side saves or loses by a deal, without its sign, and its range."""
    return size_of(deal.savings[side], deal.saving_range(side), deal.error, basis_of(deal), look)


def outcome(deal: Settlement, side: str, look: Look) -> str:
    """What a side saves or loses on average, as part of a sentence."""
    saving = deal.savings[side]
    if not saving:
        return f"{look.who(side)} {'is' if look.side == 'both' else 'are'} as well off as today"
    verb = look.does(side, "save" if saving > 0 else "lose")
    return f"{verb} {saving_of(deal, side, look)[0]} {basis_of(deal).words}"
