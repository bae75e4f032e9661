"""The statement's tables under the titles that users read, for the page, the PDF and the workbook.

They hold the terms and the log's times, and nothing that is private to one side.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from leasepm_core import Scenario
from leasepm_core.statement.result import Statement

from ..display.wording import capital, window_name
from . import sentences

UPTIME, NOTE = "Uptime", "Note"
MONEY = ("Rent", "Credit", "Penalty")


def _has_penalties(scenario: Scenario) -> bool:
    return bool(scenario.failure_penalty or scenario.late_repair_penalty)


def periods(scenario: Scenario, statement: Statement) -> pd.DataFrame:
    """Each period that has ended, of each machine that is measured alone."""
    windows = statement.windows
    columns: dict[str, Any] = {"Machine": windows["machine"]} if scenario.machines > 1 else {}
    columns |= {
        capital(window_name(scenario)): windows["period"] + 1,
        "From": windows["start"],
        "To": windows["end"],
        "Working hours": windows["working_hours"],
        "Counted hours": windows["down_hours"],
        UPTIME: windows["uptime"],
    }
    if scenario.uptime_target:
        columns["Guarantee"] = np.where(windows["missed"], "Missed", "Kept")
        columns |= {"Rent": windows["rent"], "Credit": windows["credit"]}
    return pd.DataFrame(columns)


def stops(scenario: Scenario, statement: Statement, period: int | None = None) -> pd.DataFrame:
    """Every stop by its start; or those of one period, with the hours that count in it."""
    listed = statement.stops
    if period is not None:
        lines = statement.lines[statement.lines["period"] == period]
        counted = lines.groupby("stop")["counted_hours"].sum()
        listed = listed.loc[counted.index].assign(counted_hours=counted)
    listed = listed.sort_values("start", kind="stable")
    columns: dict[str, Any] = {"Log row": listed["row"]}
    if len(listed["part"].cat.categories) > 1:
        columns["File"] = listed["part"].astype(str)
    if scenario.machines > 1:
        columns["Machine"] = listed["machine"].astype(str)
    columns["Stopped"] = listed["start"]
    if scenario.response_time and statement.stops["arrival"].notna().any():
        columns |= {
            "Technician came": listed["arrival"],
            "Response, hours": listed["response_hours"],
        }
    columns["Running again"] = listed["end"]
    columns |= {"Working hours": listed["working_hours"], "Counted hours": listed["counted_hours"]}
    if _has_penalties(scenario):
        columns["Penalty"] = listed["penalty"]
    return pd.DataFrame(columns | {NOTE: _notes(scenario, listed)})


def _notes(scenario: Scenario, listed: pd.DataFrame) -> list[str]:
    applies = {
        "service": ~listed["breakdown"],
        "excluded": listed["excluded"],
        "late response": listed["late"] & (scenario.response_time > 0),
        "still down": listed["still_down"],
        "no end": listed["end"].isna() & ~listed["still_down"],
    }
    return [
        ", ".join(note for note, holds in zip(applies, row, strict=True) if holds).capitalize()
        for row in zip(*applies.values(), strict=True)
    ]


def lines(scenario: Scenario, statement: Statement) -> pd.DataFrame:
    """The hours that each stop brings to each period. They add up to the period's."""
    counted = statement.lines[statement.lines["counted_hours"] > 0]
    listed = statement.stops.loc[counted["stop"]]
    columns = {
        capital(window_name(scenario)): counted["period"].to_numpy() + 1,
        "Machine": listed["machine"].astype(str).to_numpy(),
        "Log row": listed["row"].to_numpy(),
        "Stopped": listed["start"].to_numpy(),
        "Counted hours": counted["counted_hours"].to_numpy(),
    }
    return pd.DataFrame(columns).sort_values([*columns][:2], kind="stable")


def texts(table: pd.DataFrame, target: float, money: Callable[[float], str]) -> list[list[str]]:
    """Each row as it is shown. Dates have their month in letters."""

    def text(title: str, value: Any) -> str:
        if pd.isna(value):
            return "–"
        if title in MONEY:
            return money(value)
        if title == UPTIME:
            return sentences.uptime(value, target, 3)
        if isinstance(value, pd.Timestamp):
            return f"{value:%a} {value.day} {value:%b %Y %H:%M}"
        if title in ("From", "To"):
            return f"{value.day} {value:%b %Y}"
        return f"{value:,.2f}" if isinstance(value, float) else str(value)

    titles = list(table.columns)
    return [list(map(text, titles, row)) for row in table.itertuples(index=False)]
