"""The look that all charts share. Each side has one colour, one dash and one marker."""

import math
from collections.abc import Iterable
from html import escape
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from leasepm_core.support.units import number_text

from .look import Measure

Figure: TypeAlias = dict[str, Any]
Part: TypeAlias = dict[str, Any]

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = {
    "joint": "#009e73",
    "lessor": "#1a82c4",
    "lessee": "#d55e00",
    "own": "#c0609b",
    "neutral": "#85888f",
}
COLOURS["total"] = COLOURS["joint"]
DASHES = {"lessor": "dash", "lessee": "dot", "own": "dashdot", "neutral": "longdash"}
SYMBOLS = {"joint": "star", "lessor": "square", "lessee": "diamond", "own": "x"}
PATTERNS = {"lessor": "", "lessee": "/", "total": "."}
# Margins grow to hold the labels, so Plotly need not measure each one to see if it must be hidden.
_TICKS = {"automargin": True, "ticklabeloverflow": "allow"}


def plain(text: str) -> str:
    """Text that Plotly shows as it is, not as tags or as a template."""
    return escape(text, quote=False).replace("%{", "&#37;{")


def tint(side: str, opacity: float) -> str:
    """A side's colour, see-through."""
    red, green, blue = bytes.fromhex(COLOURS[side][1:])
    return f"rgba({red},{green},{blue},{opacity})"


def shown(values: ArrayLike, measure: Measure) -> list[float | None]:
    """Stored values in the unit shown. What is missing or infinite leaves a gap."""
    scaled = np.asarray(values, dtype=float).ravel() * measure.scale
    return [value if math.isfinite(value) else None for value in scaled.tolist()]


class Plot:
    """A pair of axes that takes stored values. `row` puts several of them in one figure."""

    def __init__(self, across: Measure, up: Measure, row: int = 1) -> None:
        self.across, self.up = across, up
        self.suffix = str(row) if row > 1 else ""
        self.traces: list[Part] = []
        self.layout: Part = {}

    def add(self, name: str, x: ArrayLike, y: ArrayLike, **more: Any) -> None:
        """Any trace. One with no name stays out of the legend."""
        self.traces.append(
            {
                "type": "scatter",
                "name": plain(name),
                "showlegend": bool(name),
                "x": shown(x, self.across),
                "y": shown(y, self.up),
                "xaxis": f"x{self.suffix}",
                "yaxis": f"y{self.suffix}",
                **more,
            }
        )

    def line(self, name: str, side: str, x: ArrayLike, y: ArrayLike, **more: Any) -> None:
        """A curve in a side's colour and dash."""
        style = {"color": COLOURS[side], "dash": DASHES.get(side, "solid"), "width": 2.5}
        style |= more.pop("line", {})
        self.add(name, x, y, **({"mode": "lines", "line": style} | more))

    def points(self, name: str, side: str, x: ArrayLike, y: ArrayLike, **more: Any) -> None:
        """Markers in a side's colour and shape."""
        style = {
            "color": COLOURS[side],
            "symbol": SYMBOLS.get(side, "circle"),
            "size": 17 if side == "joint" else 12,
            "line": {"color": "white", "width": 1},
        }
        style |= more.pop("marker", {})
        self.add(name, x, y, **({"mode": "markers", "marker": style} | more))

    def area(self, name: str, colour: str, x: ArrayLike, y: ArrayLike, edge: float = 0) -> None:
        """A filled shape with these corners. An `edge` keeps a thin one visible."""
        fill = {"fill": "toself", "fillcolor": colour, "line": {"width": edge, "color": colour}}
        self.add(name, x, y, mode="lines", hoverinfo="skip", **fill)

    def band(self, name: str, side: str, x: ArrayLike, low: ArrayLike, high: ArrayLike) -> None:
        """The area between two curves, where both have values."""
        points = np.array([x, low, high], dtype=float)
        x, low, high = points[:, np.isfinite(points).all(axis=0)]
        self.area(name, tint(side, 0.16), np.r_[x, x[::-1]], np.r_[low, high[::-1]])

    def axes(self, across: Part, up: Part) -> "Plot":
        """Set the two axes."""
        self.layout[f"xaxis{self.suffix}"] = across | {"anchor": f"y{self.suffix}"}
        self.layout[f"yaxis{self.suffix}"] = up | {"anchor": f"x{self.suffix}"}
        return self

    def figure(self, height: int = 380, legend_rows: int = 1, **layout: Any) -> Figure:
        """The plot as a figure of its own."""
        return figure(self.traces, self.layout | layout, height, legend_rows)


def axis(
    label: str, measure: Measure, size: float, span: tuple[float, float] | None = None, **more: Any
) -> Part:
    """An axis for stored values of about this size, over `span` if one is given."""
    large = 1000 <= abs(size * measure.scale) < 1e15
    part: Part = {
        "title": {"text": plain(measure.title(label))},
        "hoverformat": ",.0f" if large else ",.4~g",
        "separatethousands": True,
        "exponentformat": "none" if 1e-6 < abs(size * measure.scale) < 1e13 else "e",
        **_TICKS,
    }
    if span and span[0] < span[1]:
        part["range"] = shown(span, measure)
    return part | more


def log_axis(label: str, measure: Measure, low: float, high: float, **more: Any) -> Part:
    """A logarithmic axis, with its ticks written out in full."""
    ends = np.log10(np.array([low, high]) * measure.scale) + np.array([-0.02, 0.02])
    part = axis(label, measure, low, type="log", range=ends.tolist(), **more)
    decades = ends[1] - ends[0]
    if decades > 0.8:
        sizes = (1, 2, 5) if decades < 3 else (1,)
        powers = range(math.floor(ends[0]), math.ceil(ends[1]) + 1)
        ticks = [size * 10.0**power for power in powers for size in sizes]
        part |= {"tickvals": ticks, "ticktext": [number_text(tick) for tick in ticks]}
    return part


def labelled_rows(labels: Iterable[str]) -> Part:
    """An upright axis with a named row at 0, 1, 2, … from the top."""
    texts = list(labels)
    return {
        "tickvals": list(range(len(texts))),
        "ticktext": texts,
        "range": [len(texts) - 0.5, -0.5],
        **_TICKS,
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }


def bar_marker(side: str, opacity: float = 1.0, pattern: str | None = None) -> Part:
    """A bar in a side's colour and pattern."""
    shape = PATTERNS.get(side, "") if pattern is None else pattern
    return {
        "color": tint(side, opacity),
        "line": {"color": COLOURS[side], "width": 1},
        "pattern": {"shape": shape, "fillmode": "overlay", "fgcolor": "white", "solidity": 0.2},
    }


def figure(traces: list[Part], layout: Part, height: int, legend_rows: int = 1) -> Figure:
    """The legend goes above the plot, where it can wrap on a phone.

    Margins grow when they must, but Plotly then draws the chart again, so they start ample.
    """
    shared = {
        "template": {"layout": {}},  # Streamlit fills in the theme's fonts and colours
        "height": height,
        "margin": {"l": 96, "r": 20, "t": 28 + 20 * legend_rows, "b": 66},
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        "hoverlabel": {"namelength": -1},
    }
    return {"data": traces, "layout": shared | layout}


def compact(chart: Figure, letters: int, legend_rows: int) -> Figure:
    """The figure with tight margins, and room for this many letters at its left.

    For margins that grow, Plotly draws each axis an extra time, which shows when a slider moves.
    """
    layout = chart["layout"]
    fixed = {name: layout[name] | {"automargin": False} for name in ("xaxis", "yaxis")}
    fixed["xaxis"]["ticklabeloverflow"] = "hide past div"  # a number cut off would mislead
    for part, standoff in zip(fixed.values(), (26, 7 * letters - 20), strict=True):
        if "title" in part:
            part["title"] = part["title"] | {"standoff": standoff, "font": {"size": 12}}
    legend = layout["legend"] | {"y": 1, "font": {"size": 11}}
    margin = {"l": 7 * letters, "r": 8, "t": 12 + 19 * legend_rows, "b": 44}
    return chart | {"layout": layout | fixed | {"margin": margin, "legend": legend}}


def without_theme(layout: Part) -> Part:
    """The layout of one pair of axes, styled as by Streamlit's theme, for light and dark."""
    clear, faint, grey = "rgba(0,0,0,0)", tint("neutral", 0.18), COLOURS["neutral"]
    lines = {"gridcolor": faint, "zerolinecolor": faint}
    return {name: part for name, part in layout.items() if name != "template"} | {
        "font": {"family": '"Source Sans", sans-serif', "size": 11.25, "color": grey},
        "paper_bgcolor": clear,
        "plot_bgcolor": clear,
        "modebar": {"bgcolor": clear, "color": grey, "activecolor": COLOURS["joint"]},
        "margin": layout["margin"] | {"pad": 7},
        "xaxis": lines | {"showgrid": False, "zeroline": False} | layout["xaxis"],
        "yaxis": lines | layout["yaxis"],
    }


def heat(values: ArrayLike, label: str, measure: Measure) -> Part:
    """What a map of stored values needs. It runs from light to dark, so it reads in grey too."""
    rows = np.asarray(values, dtype=float)
    scale = axis(label, measure, float(np.abs(np.nan_to_num(rows)).max()))
    return {
        "z": [shown(row, measure) for row in rows],
        "colorscale": [[0, "#f3f8d9"], [0.35, "#8fcfc0"], [0.7, "#3a86b8"], [1, "#27336e"]],
        "zhoverformat": scale["hoverformat"],
        "colorbar": {
            "title": scale["title"] | {"side": "right"},
            "thickness": 14,
            **{name: scale[name] for name in ("separatethousands", "exponentformat")},
        },
    }
