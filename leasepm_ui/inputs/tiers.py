"""An uptime guarantee's credits, as a table in the contract's words and as a small drawing.

A stored row states the whole credit from its level down. In the table an empty “Rent back” carries
on from the row above, and keeps doing so when that row changes.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from leasepm_core import ScenarioError
from leasepm_core.lease.credits import credit_rows
from leasepm_core.lease.parameters import Table, Value
from leasepm_core.lease.scenario import PARAMETERS, TIER, Scenario
from leasepm_core.support.units import percent_text

from ..display.look import Look, tidy
from . import fields
from .fields import Field

_MOST_ROWS = 1 + int(PARAMETERS["uptime_tiers"].limits[1])
_HEADS = ("Uptime below", "Rent back", "And for each point below", "")
_NO_RENT = 0.01  # a point of time down is a point of the rent


class _Row(NamedTuple):
    """A row as it is meant. Its step is a share, `carried` on, or the rent of the time `down`."""

    level: float
    step: float | str
    credit: float


def rows_of(scenario: Scenario) -> Table:
    """Every row (level, step, credit), the target's first. There are none without a guarantee."""
    return credit_rows(scenario) if scenario.uptime_target else ()


def inputs_of(rows: Table) -> dict[str, Value]:
    """The scenario's keys for these rows."""
    target, step, credit = rows[0] if rows else (0.0, 0.0, 0.0)
    return {
        "uptime_target": target,
        "uptime_step": step,
        "uptime_credit": credit,
        "uptime_tiers": rows[1:],
    }


def _reached(row: tuple[float, ...] | None, uptime: float) -> float:
    """The credit that a row gives at an uptime."""
    return round(row[1] + 100 * row[2] * (row[0] - uptime), 12) if row else 0.0


def _is_rent_free(level: float, step: float, credit: float) -> bool:
    return credit == _NO_RENT and math.isclose(step, 1 - level, abs_tol=1e-9)


def _meant(rows: Table) -> list[_Row]:
    meant = []
    for above, (level, step, credit) in zip((None, *rows), rows, strict=False):
        if math.isclose(step, _reached(above, level), abs_tol=1e-9):
            meant.append(_Row(level, "carried", credit))
        elif _is_rent_free(level, step, credit):
            meant.append(_Row(level, "down", credit))
        else:
            meant.append(_Row(level, step, credit))
    return meant


def _stored(meant: list[_Row]) -> Table:
    rows: list[tuple[float, ...]] = []
    for level, step, credit in meant:
        if rows and level >= rows[-1][0]:
            raise ScenarioError(
                f"Each level must be below the one above it: {percent_text(level, 7)} is not "
                f"below {percent_text(rows[-1][0], 7)}."
            )
        if isinstance(step, str):
            above = rows[-1] if rows else None
            step = round(1 - level, 12) if step == "down" else _reached(above, level)
        rows.append((level, step, credit))
    return tuple(rows)


def with_first(rows: Table, first: tuple[float, float, float]) -> Table:
    """The rows with another first one. Those that carried on from it still do.

    >>> with_first(((0.97, 0, 0.01), (0.85, 0.12, 0.02)), (0.98, 0, 0.01))[1]
    (0.85, 0.13, 0.02)
    """
    return _stored([_Row(*first), *_meant(rows)[1:]])


@dataclass
class _Editor:
    """Holds the rows, so that an edit builds on one that came just before it."""

    rows: Table
    save: Callable[[Table], None]

    def put(self, meant: list[_Row]) -> None:
        rows = _stored(meant)
        self.save(rows)
        self.rows = rows

    def enter(self, at: int, column: str, value: float | None) -> None:
        meant = _meant(self.rows)
        if column == "level" and value is None:
            del meant[at : at + 1]
        elif at < len(meant):
            level, step, credit = meant[at]
            if column == "level":
                level = value or level
            elif column == "step":
                step = "carried" if value is None else value
            else:
                credit = value or 0.0
            meant[at] = _Row(level, step, credit)
        elif column == "level" and value:
            meant.append(_Row(value, "carried", 0.0))
        elif value is not None:
            raise ScenarioError("Type this row's uptime first.")
        self.put(meant)

    def no_rent(self) -> None:
        *above, last = _meant(self.rows) or [_Row(1.0, 0.0, 0.0)]
        self.put([*above, _Row(last.level, "down", _NO_RENT)])


def field(
    key: str,
    rows: Table,
    save: Callable[[Table], None],
    *,
    label: str = "Credits",
    cap: float = 1.0,
    first: bool = True,
) -> Field:
    """The table, with an empty row to add one. Without `first`, other fields hold the first row."""
    editor = _Editor(rows, save)
    lines = [
        _line(key, label, editor, at) for at in range(not first, min(len(rows) + 1, _MOST_ROWS))
    ]
    below = [_drawing(key, rows, cap)] if cap and any(any(row[1:]) for row in rows) else []
    if rows and _is_rent_free(*rows[-1]):
        when = f"Below {percent_text(rows[-1][0], 7)}, no" if rows[-1][0] < 1 else "No"
        below.append(fields.line(f"{key}:words", f"{when} rent is due for time down."))
    else:
        words = f"Or below {percent_text(rows[-1][0], 7)}:" if rows else "Or:"
        below.append(fields.line(f"{key}:words", words, {"No rent for time down": editor.no_rent}))
    columns = "repeat(3, minmax(0, 1fr)) 1.3rem"
    return fields.grid(key, _HEADS, lines, label=label, columns=columns, below=below)


def _line(key: str, label: str, editor: _Editor, at: int) -> list[Field | str]:
    exists = at < len(editor.rows)
    level, step, credit = editor.rows[at] if exists else (None, None, None)
    carried = exists and _meant(editor.rows)[at].step == "carried"
    values = level, None if carried else step, credit or None
    hints = "add" if not exists else " ", fields.box_text(tidy(100 * (step or 0))), "0"
    boxes: list[Field | str] = [
        fields.number(
            replace(column, key=f"{key}:{at}:{column.key}", label=f"{label}, row {at + 1}: {head}"),
            value,
            Look(),
            empty=hint if exists or column is TIER[0] else " ",
            save=partial(editor.enter, at, column.key),
        )
        for column, head, value, hint in zip(TIER, _HEADS, values, hints, strict=False)
    ]
    name, remove = f"{label}: remove row {at + 1}", partial(editor.enter, at, "level", None)
    return [
        *boxes,
        fields.action("×", name, remove, key=f"{key}:{at}:x", name=name) if exists else "",
    ]


def _drawing(key: str, rows: Table, cap: float) -> Field:
    """The credit against the uptime, from some way below the last level up to 100%."""
    last = rows[-1][0]
    lowest = max(last - max((1 - last) / 2, 0.01 if last < 1 else 0.1), 0.0)
    points = [(1.0, 0.0), (rows[0][0], 0.0)]
    for row, end in zip(rows, [*(row[0] for row in rows[1:]), lowest], strict=True):
        level, step, credit = row
        bend = level - (cap - step) / (100 * credit) if credit else end
        for uptime in (level, min(max(bend, end), level), end):
            points.append((uptime, min(_reached(row, uptime), cap)))
    top = max(share for _, share in points) or 1.0
    marks: list[tuple[float, str]] = []
    for level in (*(row[0] for row in rows), 1.0):
        place = (level - lowest) / (1 - lowest)
        if all(abs(place - other) > 0.16 for other, _ in marks):
            marks.append((place, percent_text(level, 5)))
    shown = {
        "kind": "plot",
        "label": "The share of the rent that is given back, against the uptime",
        "points": [[(uptime - lowest) / (1 - lowest), share / top] for uptime, share in points],
        "marks": {"left": marks, "bottom": [(0, "0"), (1, f"{percent_text(top)} back")]},
    }
    return Field(f"{key}:plot", shown)
