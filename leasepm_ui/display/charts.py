"""Charts that several pages draw."""

import textwrap
from collections.abc import Sequence

import numpy as np

from .look import COST_NAMES, PLAIN, Look
from .style import Figure, Plot, axis, bar_marker, labelled_rows, plain


def sides(rows: Sequence[tuple[str, tuple[float, float]]], look: Look) -> Figure:
    """Each side's cost in each named case, as a pair of bars."""
    plot = Plot(look.cost, PLAIN)
    costs = np.array([pair for _, pair in rows])
    for side, amounts in zip(("lessor", "lessee"), costs.T, strict=True):
        plot.add(
            COST_NAMES[side],
            amounts,
            np.arange(len(rows)),
            type="bar",
            orientation="h",
            marker=bar_marker(side),
            hoverinfo="x+name",
        )
    names = ["<br>".join(map(plain, textwrap.wrap(name, 18))) for name, _ in rows]
    plot.axes(axis("Cost over the lease", look.cost, np.abs(costs).max()), labelled_rows(names))
    return plot.figure(130 + 70 * len(rows), barmode="group")
