"""The kinds of field. Each shows a value, and hands an edit to its `save`.

A `save` may raise `ScenarioError`, which is shown beside the field. Several edits may come before
the page is drawn again, so it builds on `session.current()`.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter
from leasepm_core.support.typed_numbers import read_number
from leasepm_core.support.units import number_text

from ..display.look import Look, Measure, named, tidy
from ..state import session
from .panel import Edit, Field, draw
from .ranges import Range, slider_range

__all__ = ["Field", "action", "draw", "fold", "number", "pick", "switch", "text"]

Save: TypeAlias = Callable[[Any], None]


def _field(
    kind: str, parameter: Parameter, edit: Edit, parts: Sequence[Field] = (), **shown: Any
) -> Field:
    words = {"kind": kind, "label": parameter.label, "help": parameter.help}
    return Field(parameter.key, words | shown, edit, parts)


@lru_cache(maxsize=1024)
def box_text(shown: float) -> str:
    """A typed number in full, and one with endless digits, as after a change of unit, to four."""
    typed = tidy(shown, 12) == tidy(shown, 14) and not math.isclose(
        tidy(shown, 4), shown, rel_tol=1e-6
    )
    return number_text(shown, 12 if typed else 4)


def _within_limits(parameter: Parameter, measure: Measure, stored: float) -> float:
    """The value, or a refusal in the unit shown. A limit that nobody means is not quoted."""
    low, high = parameter.limits
    given = number_text(stored * measure.scale, 12)
    if abs(stored) > 1e9 and not low <= stored <= high:
        rule = "is too large. Type a smaller number"
    elif stored > high:
        rule = f"must be at most {measure.text(high)}, not {given}"
    elif stored < low and 0 < low <= 1e-6:
        rule = "is too small. Type a larger number" if stored > 0 else "must be more than zero"
    elif stored < low:
        rule = f"must be at least {measure.text(low)}, not {given}"
    elif parameter.whole and not stored.is_integer():
        rule = f"must be a whole number, not {given}"
    else:
        return stored
    raise ScenarioError(f"{parameter.label} {rule}.")


def number(
    parameter: Parameter,
    value: float | None,
    look: Look,
    *,
    empty: str | None = None,
    slider: bool = False,
    disabled: bool = False,
    save: Save | None = None,
    problem: str | None = None,
    units: Field | None = None,
    note: str = "",
) -> Field:
    """A box to type in, perhaps with a slider and a choice of `units`.

    `empty` says what an empty box means, where one is allowed. Without `save`, the parameter's
    key is one of the link's.
    """
    key, measure = parameter.key, look.of(parameter)
    store = save or (lambda stored: session.change({key: stored}))

    def slide(entry: str, scale: float) -> None:
        if empty and not entry.strip():
            store(None)
            return
        try:
            typed = read_number(entry)
        except ValueError as unread:
            raise ScenarioError(f"{parameter.label}: {unread}") from None
        store(_within_limits(parameter, measure, typed if scale == 1 else tidy(typed / scale)))

    def type_in(entry: str, scale: float) -> None:
        slide(entry, scale)
        session.memory("ranges").pop(key, None)

    shown = None if value is None else tidy(value * measure.scale)
    shared = {
        "title": measure.title(named(parameter)),
        "scale": measure.scale,
        "disabled": disabled,
    }
    parts = [units] if units else []
    if slider:
        span = _range(parameter, measure.scale, shown or 0.0)
        ends = [span.low, span.high, span.step, span.high if shown is None else shown]
        parts.append(Field(f"{key}:slider", {"kind": "slider", "range": ends, **shared}, slide))
    return _field(
        "number",
        parameter,
        type_in,
        parts,
        text="" if shown is None else box_text(shown),
        symbol=parameter.symbol,
        unit="" if units else measure.unit,
        empty=empty,
        message=problem,
        note=note,
        **shared,
    )


def _range(parameter: Parameter, scale: float, shown: float) -> Range:
    """A slider keeps its range until it reaches an end, or a number is typed."""
    ranges = session.memory("ranges")
    before, span = ranges.get(parameter.key, (None, None))
    if before != scale or not span.suits(shown, parameter, scale):
        span = slider_range(parameter, scale, shown)
        ranges[parameter.key] = scale, span
    found: Range = span
    return found


def pick(
    parameter: Parameter,
    value: str | None,
    names: Mapping[str, str],
    save: Save,
    *,
    segments: bool = False,
    empty: str = "Choose",
    note: str = "",
) -> Field:
    """One of `names`, from a list or from a row of buttons."""

    def edit(entry: str, _: float) -> None:
        if entry in names:
            save(entry)

    kind, chosen = "segments" if segments else "list", value if value in names else None
    return _field(
        kind, parameter, edit, value=chosen, names=list(names.items()), empty=empty, note=note
    )


def switch(parameter: Parameter, value: bool, save: Save, *, disabled: bool = False) -> Field:
    """On or off."""
    return _field(
        "switch", parameter, lambda entry, _: save(entry == "true"), value=value, disabled=disabled
    )


def text(parameter: Parameter, value: str, save: Save) -> Field:
    """A line of the user's words."""
    return _field(
        "text", parameter, lambda entry, _: save(entry), text=value, title=parameter.label
    )


def action(label: str, help: str, act: Callable[[], None]) -> Field:
    """A small button."""
    return Field(label, {"kind": "action", "label": label, "help": help}, lambda *_: act())


def fold(label: str, fields: Sequence[Field], *, opened: bool = False) -> Field:
    """Fields under a heading that opens and closes, without a run of the page."""
    return Field(label, {"kind": "fold", "label": label, "open": opened}, parts=fields)
