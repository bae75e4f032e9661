"""A slider beside a number's box. It rests at the true value, and can always be slid back."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from leasepm_core import ScenarioError
from leasepm_core.lease.consistency import check_formulas_apply
from leasepm_core.lease.parameters import Parameter

from ..display.look import Measure, tidy
from ..state import session
from . import reading
from .panel import Field
from .ranges import Range, allowed, resting_value, slider_range


@dataclass
class _Track:
    """What a slider keeps while it alone edits its input."""

    scale: float
    limits: tuple[float, float]
    stops: Range
    home: float | None
    """The stored value that it started from, which need not be a round one."""
    home_shown: float | None
    last: float | None
    """The stored value that it last set."""
    left_the_formulas: bool = False
    """Whether moving it switched the model to the simulation."""


def start_afresh(key: str) -> None:
    """After a number was typed, the slider finds a range for that."""
    session.memory("sliders").pop(key, None)


def field(
    parameter: Parameter,
    measure: Measure,
    value: float | None,
    store: Callable[[float | None], None],
    **looks: Any,
) -> Field:
    """The slider for a stored value. `looks` go to the browser as they are."""
    resting = resting_value(parameter, value, session.current().lease)
    shown = None if resting is None else tidy(resting * measure.scale)
    track = _track(parameter, measure.scale, value, resting)
    stops = track.stops

    def slide(entry: str, scale: float) -> None:
        place = float(entry)
        if track.home_shown is not None and math.isclose(place, track.home_shown):
            stored = track.home
        elif stops.off is not None and math.isclose(place, stops.off):
            stored = None if parameter.optional else 0.0
        else:
            stored = reading.within_limits(parameter, measure, tidy(place / scale))
        model = session.current().scenario.model
        store(stored)
        track.last = stored
        track.left_the_formulas |= session.current().scenario.model != model
        if track.left_the_formulas and stored == track.home:
            track.left_the_formulas = False
            _return_to_the_formulas()

    if shown is None:
        shown = stops.low if stops.off is None else stops.off
    others = [stop for stop in (track.home_shown, stops.off) if stop is not None]
    looks |= {"range": [stops.low, stops.high, stops.step, shown], "also": others, "off": stops.off}
    looks["disabled"] |= stops.low == stops.high  # as the days of a line that never stops
    return Field(f"{parameter.key}:slider", {"kind": "slider", **looks}, slide)


def _return_to_the_formulas() -> None:
    """Unless the lease has meanwhile gained another term that they lack."""
    with suppress(ScenarioError):
        check_formulas_apply(session.current().scenario.replace(model="paper"))
        session.change({"model": "paper"})


def _track(
    parameter: Parameter, scale: float, value: float | None, resting: float | None
) -> _Track:
    """The range stays until the value reaches its top, or an edit elsewhere outdates it."""
    lease, tracks = session.current().lease, session.memory("sliders")
    limits = allowed(parameter, lease)
    shown = None if resting is None else tidy(resting * scale)
    track: _Track | None = tracks.get(parameter.key)
    if not track or track.scale != scale or not _is_about(value, track.last):
        stops = slider_range(parameter, scale, resting, lease)
        track = tracks[parameter.key] = _Track(scale, limits, stops, value, shown, value)
    elif track.limits != limits or (shown == track.stops.high and track.stops.off is None):
        track.stops, track.limits = slider_range(parameter, scale, resting, lease), limits
    return track


def _is_about(value: float | None, other: float | None) -> bool:
    """A value that is derived, such as the mean life, comes back with a rounding error."""
    if value is None or other is None:
        return value is other
    return math.isclose(value, other, rel_tol=5e-3)
