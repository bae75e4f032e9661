"""Which of several quotes costs the lessee least, all in, and how sure that is."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..advice.whole_price import WholePrice, chances_of_cheapest, whole_price
from ..lease.doubt import doubts
from ..plain.form import QUESTIONS
from ..plain.stated import StatedLease
from ..support.errors import ScenarioError
from ..support.memo import cached_property
from ..support.units import list_text
from .quote import Quote

_whole_price = lru_cache(maxsize=64)(whole_price)


@dataclass(frozen=True)
class PricedQuote:
    """A quote, the plant under it, and what that costs."""

    quote: Quote
    lease: StatedLease
    price: WholePrice


@dataclass(frozen=True)
class Ranking:
    """The quotes that could be priced, the cheapest first, and why the others could not."""

    priced: tuple[PricedQuote, ...]
    unpriced: tuple[tuple[Quote, str], ...]

    @property
    def in_doubt(self) -> bool:
        """Whether any input is uncertain."""
        return any(doubts(each.price.scenario) for each in self.priced)

    @cached_property
    def chances(self) -> list[float]:
        """Each quote's chance of being the cheapest, given what is uncertain."""
        return chances_of_cheapest([each.price for each in self.priced])

    @property
    def lengths_differ(self) -> bool:
        """Whether a month of one quote stands for a longer commitment than that of another."""
        return len({round(each.price.scenario.lease_length, 6) for each in self.priced}) > 1

    def rent_to_tie(self, loser: PricedQuote) -> float | None:
        """The rent at which a quote would cost what the cheapest does. None if no rent would do."""
        rent = loser.price.rent_at(self.priced[0].price.monthly)
        return rent if rent is not None and rent > 0 else None


def compare_quotes(plant: StatedLease, quotes: Sequence[Quote]) -> Ranking:
    """Price each quote on the same production line, and rank them by their cost a month, all in.

    Parameters
    ----------
    plant : StatedLease
        The line, the lessee's prices, the breakdowns and the usual service. Its own rent, length,
        cover and guarantee play no part.
    quotes : sequence of Quote
        Each needs at least a length and a rent.

    Returns
    -------
    Ranking
        * `priced`: the cheapest first, each with its `quote`, its `lease` and its `price`, which is
          a `WholePrice`.
        * `unpriced`: each quote that cannot be priced, with the reason. No error is raised for it.
        * `chances`: each priced quote's chance of being the cheapest. [share of 1]
        * `rent_to_tie(priced)`: the rent at which it would cost what the cheapest does, or None.
          [money a month]

    Examples
    --------
    >>> plant = StatedLease().answered(
    ...     stores="no", week="24/7", interval="quarterly", breakdowns="4 a year",
    ...     repair_time="9 hours", service_time="3 hours", hour_cost="$500",
    ... )
    >>> a = Quote("A").answered(length="5 years", rent="$2,000", upfront="$30,000")
    >>> b = Quote("B").answered(length="5 years", rent="$2,400")
    >>> ranking = compare_quotes(plant, [a, b])
    >>> [each.quote.name for each in ranking.priced], round(ranking.rent_to_tie(ranking.priced[1]))
    (['B', 'A'], 1900)
    """
    priced, unpriced = list[PricedQuote](), list[tuple[Quote, str]]()
    for quote in quotes:
        try:
            priced.append(_priced(quote, quote.on(plant)))
        except ScenarioError as refusal:
            unpriced.append((quote, str(refusal)))
    return Ranking(tuple(sorted(priced, key=lambda each: each.price.monthly)), tuple(unpriced))


def _priced(quote: Quote, lease: StatedLease) -> PricedQuote:
    for name, problem in lease.problems.items():
        raise ScenarioError(f"{QUESTIONS[name].label}: {problem}")
    needed = list(lease.missing)
    if "rent" not in lease.values:
        needed.append("rent")
    if quote.own_maintenance:
        prices = ("repair_cost", "service_cost")
        needed += [name for name in prices if QUESTIONS[name].key in lease.unknown]
    if needed or lease.today is None:
        labels = [QUESTIONS[name].label.lower() for name in needed or ["interval"]]
        raise ScenarioError(f"It still needs the {list_text(labels)}.")
    price = _whole_price(lease.scenario, lease.today, quote.own_maintenance)
    return PricedQuote(quote, lease, price)
