"""The one rule by which a deal's gain is split, whether the price is a rent or a payment."""

from ..lease.parameters import Parameter
from .odds import Span

POWER = Parameter(
    "Lessor's bargaining power",
    "The lessor's share of the gain. Half is the even Nash bargain.",
    key="power",
    unit="%",
    limits=(0, 1),
)


def nash_payment(lessors_loss: float, gain: float, power: float) -> float:
    """What the lessee pays the lessor: its loss by the move, and its share `power` of the gain.

    The stronger side takes more of a gain, and less of a loss.

    >>> nash_payment(100, 1000, 0.75), nash_payment(100, -1000, 0.75)
    (850.0, -150.0)
    """
    lessors_share = power if gain > 0 else 1 - power
    return lessors_loss + gain * lessors_share


def moved_into(price: float, *ranges: Span) -> float:
    """The nearest price in the first of these ranges that is not empty. With none, the price.

    >>> moved_into(5, (9, 7), (6, 8)), moved_into(5, (9, 7))
    (6, 5)
    """
    for lowest, highest in ranges:
        if lowest <= highest:
            return min(max(price, lowest), highest)
    return price
