"""Horizontal stacked bars, laid out once for both the HTML and the PDF."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

_COLOUR = re.compile(r"#[0-9a-fA-F]{6}")


@dataclass(frozen=True)
class Bar:
    """A label, the amount of each named part, and words for the end, such as the total."""

    label: str
    amounts: Mapping[str, float]
    note: str = ""


@dataclass(frozen=True)
class Piece:
    """A part of a bar. Its measures are shares of the chart's width."""

    left: float
    width: float
    colour: str


@dataclass(frozen=True)
class Chart:
    """Bars on one scale. Amounts below zero run to the left of the line at `zero`."""

    legend: Sequence[tuple[str, str]]
    """Each part's name and colour."""
    bars: Sequence[tuple[str, Sequence[Piece], str]]
    """Each bar's label, pieces and note."""
    zero: float


def lay_out(bars: Sequence[Bar], colours: Mapping[str, str]) -> Chart:
    """The chart, with the parts in the order of `colours`. The legend has those that are drawn."""
    drawn = {name for bar in bars for name, amount in bar.amounts.items() if amount}
    for name in drawn:
        if not _COLOUR.fullmatch(colours.get(name, "")):
            raise ValueError(f"The part {name} needs a colour such as #0072b2.")
    legend = [(name, colour) for name, colour in colours.items() if name in drawn]
    below = max((sum(-min(a, 0) for a in bar.amounts.values()) for bar in bars), default=0)
    above = max((sum(max(a, 0) for a in bar.amounts.values()) for bar in bars), default=0)
    span = (below + above) or 1.0
    rows = []
    for bar in bars:
        pieces = []
        left = right = below / span
        for name, colour in legend:
            width = bar.amounts.get(name, 0.0) / span
            if width > 0:
                pieces.append(Piece(right, width, colour))
                right += width
            elif width < 0:
                left += width
                pieces.append(Piece(left, -width, colour))
        rows.append((bar.label, pieces, bar.note))
    return Chart(legend, rows, below / span)
