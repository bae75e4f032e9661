"""A kind of amount as it is shown: its unit, and the digits that are known."""

import math
from dataclasses import dataclass, replace
from typing import TypeAlias

from leasepm_core.support.units import number_text

Range: TypeAlias = tuple[float, float]


def tidy(value: float, digits: int = 15) -> float:
    """The value to so many digits, which drops the rounding error of a change of unit."""
    return float(f"{value:.{digits}g}")


def is_round(value: float, digits: int) -> bool:
    """Whether so many significant digits give the value, but for a change of unit's rounding."""
    return math.isclose(tidy(value, digits), value, rel_tol=1e-6)


def _place(value: float) -> int:
    """The power of ten of the first digit."""
    return math.floor(math.log10(abs(value)))


@dataclass(frozen=True)
class Measure:
    """A kind of amount as it is shown: the stored value times `scale`, in `unit`."""

    unit: str = ""
    scale: float = 1.0
    digits: int = 3
    sign: str | None = None
    """For money, the currency sign. It starts the unit, and goes before the number."""
    error: float = 0.0
    """The standard error of a simulated amount."""
    most_digits: int | None = None
    interval: bool = False
    """Whether it is the time between services, which has `digits` unless it was typed with more."""
    rounds_up: bool = False
    doubt: float = 0.0
    """The width of the range in which the amount could be."""

    def known(self, value: float) -> float:
        """The value in the unit shown, without the digits that are noise."""
        shown = float(value) * self.scale
        if not shown or not math.isfinite(shown):
            return shown
        if self.interval:
            if abs(shown - round(shown)) < 1e-8 * shown:
                return round(shown)
            step = 10.0 ** (_place(shown) - self.digits + 1)
            steps = math.ceil(shown / step - 1e-6) if self.rounds_up else round(shown / step)
            return tidy(steps * step)
        places = [_place(2 * self.error * self.scale)] if self.error > 0 else []
        if self.doubt > 0:  # two digits, or as many as tell the ends of a narrow range apart
            coarsest = _place(self.doubt * self.scale / 4)
            places.append(min(max(_place(shown) - 1, coarsest - 1), coarsest))
        shown = round(shown, -max(places)) + 0.0 if places else shown
        return tidy(shown, self.most_digits) if self.most_digits else shown

    def exact(self) -> "Measure":
        """This measure without the rounding of intervals, so that close ones stay apart."""
        return replace(self, interval=False)

    def title(self, label: str) -> str:
        """The label of a field, a column or an axis."""
        return f"{label} ({self.unit})" if self.unit else label

    def number(self, value: float) -> str:
        """The value alone. Money has its cents in full, or none."""
        shown = self.known(value)
        number = number_text(abs(shown), self.digits)
        if self.sign is not None:
            if 1 <= abs(shown) < 1000 and self.digits < 6:
                number = f"{abs(shown):,.2f}".removesuffix(".00")
            if number[-2:-1] == ".":
                number += "0"
        return f"−{number}" if shown < 0 else number

    def text(self, value: float) -> str:
        """The value with its unit."""
        return self._with_unit(self.number(value))

    def span(self, low: float, high: float) -> str:
        """From one value to another, with the unit once."""
        return self._with_unit(" to ".join(dict.fromkeys(map(self.number, (low, high)))))

    def _with_unit(self, number: str) -> str:
        if self.sign is None:
            first, space, rest = self.unit.partition(" ")
            unit = first.removesuffix("s") + space + rest if number == "1" else self.unit
            return f"{number}{'' if unit == '%' else ' '}{unit}".strip()
        minus = "−" if number.startswith("−") else ""
        gap = "\xa0" if self.sign[-1:].isalnum() else ""
        unit = self.unit.removeprefix(self.sign).strip()
        return f"{minus}{self.sign}{gap}{number.removeprefix('−')} {unit}".strip()

    def adding_up(self, lessor: float, lessee: float, total: float) -> dict[str, float]:
        """Simulated costs to their known digits. The larger side takes what is left over."""
        costs = {
            "total": self.known(total),
            "lessor": self.known(lessor),
            "lessee": self.known(lessee),
        }
        if self.error:
            larger, smaller = (
                ("lessor", "lessee") if abs(lessor) > abs(lessee) else ("lessee", "lessor")
            )
            costs[larger] = tidy(costs["total"] - costs[smaller], 12)
        return costs

    def change(self, value: float) -> str:
        """A difference, with its sign."""
        return ("+" if self.known(value) > 0 else "") + self.text(value)

    def estimate(self, value: float, error: float) -> str:
        """A sampled figure and its standard error, both to the error's second digit."""
        if error <= 1e-9 * abs(value) or error < 1e-100:
            return f"{self.text(value)} ± 0"
        place = math.floor(math.log10(error))
        digits = max(3, math.floor(math.log10(abs(value) or error)) - place + 2)
        finer = Measure(self.unit, self.scale, digits, self.sign)
        return f"{finer.text(value)} ± {number_text(error * self.scale, 2)}"


PLAIN = Measure()
STOCK = Measure("units")
PERCENT = Measure("%", 100)
