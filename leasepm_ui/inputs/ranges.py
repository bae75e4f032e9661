"""A slider's range, which follows the value rather than clamping it."""

import math
from dataclasses import dataclass
from functools import lru_cache

from leasepm_core.lease.parameters import Parameter

from ..display.look import tidy


@dataclass(frozen=True)
class Range:
    """In the unit shown."""

    low: float
    high: float
    step: float

    def suits(self, value: float, parameter: Parameter, scale: float) -> bool:
        """Whether the value is inside, with room to go further wherever the limits allow."""
        low, high = (limit * scale for limit in parameter.limits)
        at_end = (value == self.high < high) or (value == self.low > low and value < 0)
        return self.low <= value <= self.high and not at_end


def _round_up(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return tidy(power * next(size for size in (1, 2, 5, 10) if size * power >= value * (1 - 1e-9)))


def _span(parameter: Parameter, scale: float, top: float) -> Range:
    step = _round_up(max(top / 200, parameter.whole))
    low, high = (tidy(limit * scale) for limit in parameter.limits)
    top = min(tidy(math.ceil(tidy(top / step)) * step), high)
    return Range(-top if low < 0 else low and max(low, step), top, step)


@lru_cache(maxsize=1024)
def slider_range(parameter: Parameter, scale: float, value: float) -> Range:
    """The input's usual range, or one of the value's own size if it is far smaller or larger."""
    usual = _span(parameter, scale, parameter.slider[1] * scale)
    keeps_step = parameter.whole or parameter.slider == parameter.limits
    fine = keeps_step or not 1e-100 < abs(value) < 4 * usual.step
    if not value or (fine and usual.suits(value, parameter, scale)):
        return usual
    own = _span(parameter, scale, _round_up(2 * abs(value)))
    return Range(min(own.low, value), max(own.high, value), own.step)
