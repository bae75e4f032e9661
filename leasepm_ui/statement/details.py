"""Each period, and the stops of the one that the user chooses."""

from functools import partial

import pandas as pd

from leasepm_core import Scenario
from leasepm_core.lease.parameters import Parameter
from leasepm_core.statement.result import Statement

from ..display import show
from ..display.tables import Table
from ..display.wording import window_name
from ..inputs import controls, fields
from ..inputs.fields import Field
from . import sentences, tables
from .exclusions import Choices

_MOST_PERIODS, _MOST_STOPS = 120, 60


def draw(scenario: Scenario, statement: Statement, choices: Choices, sign: str) -> None:
    """The table of the periods, a list to choose one, and its stops."""
    name, money = window_name(scenario), partial(sentences.money, sign=sign)
    periods = tables.periods(scenario, statement)
    if len(periods) > _MOST_PERIODS:
        show.caption(f"These are the latest {_MOST_PERIODS} rows. The workbook has them all.")
        periods = periods.sort_values("To", kind="stable").tail(_MOST_PERIODS)
    if not periods.empty:
        rows = tables.texts(periods, scenario.uptime_target, money)
        show.table(Table(f"Each {name}", [(title, None) for title in periods.columns], rows))

    names = _period_names(statement)
    period = choices.period if str(choices.period) in names else _most_telling(statement)

    def choose(entry: str) -> None:
        choices.period = int(entry)

    label = Parameter(f"The stops of the {name}", "", key="statement:period")
    controls.pick(label, str(period), names, choose)
    stops = tables.stops(scenario, statement, period)
    if stops.empty:
        show.say(f"The log has no stop in this {name}.")
        return
    if len(stops) > _MOST_STOPS:
        show.caption(
            f"These are the {_MOST_STOPS} longest of {len(stops):,}. The workbook has all."
        )
        stops = stops.nlargest(_MOST_STOPS, "Working hours").sort_values("Stopped")
    lines: list[list[Field | str]] = [
        [*row, _switch(statement, choices, stop)]
        for stop, row in zip(stops.index, tables.texts(stops, 0, money), strict=True)
    ]
    heads = [*stops.columns, "Exclude"]
    widths = f"repeat({len(heads)}, auto)"
    fields.draw("statement-stops", [fields.grid("stops", heads, lines, columns=widths)])


def _period_names(statement: Statement) -> dict[str, str]:
    """Each period that has begun, by its number."""
    windows = pd.concat([statement.windows, statement.under_way]).drop_duplicates("period")
    begun = windows[windows["start"] <= statement.until]
    spans = zip(begun["period"], begun["start"], begun["end"], strict=True)
    return {
        str(at): f"{sentences.day(first)} to {sentences.day(last)}" for at, first, last in spans
    }


def _most_telling(statement: Statement) -> int:
    """The latest period that was missed, or else the latest with a stop."""
    missed = statement.windows["period"][statement.windows["missed"]]
    periods = statement.lines["period"] if missed.empty else missed
    return 0 if periods.empty else int(periods.max())


def _switch(statement: Statement, choices: Choices, stop: int) -> Field:
    """A stop that a column excludes is counted again there, not here."""
    is_excluded = bool(statement.stops["excluded"][stop])
    return fields.switch(
        Parameter(f"Exclude row {statement.stops['row'][stop]}", "", key=f"statement:stop{stop}"),
        is_excluded,
        partial(choices.exclude_stop, int(stop)),
        disabled=is_excluded and stop not in choices.one_by_one,
    )
