"""A log's stops without a fit, and the technician's arrival."""

import pandas as pd
import pytest

from leasepm_core import LogError, fit_log
from leasepm_core.logs.stop_list import read_stops

HEADER = "Work order,Machine,Type,Reported,Engineer on site,Back in production,Cause"
BREAKDOWN = "WO-1,Unit 1,Breakdown,2025-01-21 14:00,2025-01-22 11:00,2025-01-22 16:00,Machine"
SERVICE = "WO-2,Unit 1,Preventive,2025-04-29 08:00,,2025-04-29 14:00,Planned"
TIMES = ["2025-01-21 14:00", "2025-01-22 11:00", "2025-01-22 16:00"]


def csv(*lines):
    return "\n".join(lines).encode()


def times(stop):
    return [f"{stop[name]:%Y-%m-%d %H:%M}" for name in ("start", "arrival", "end")]


@pytest.mark.parametrize(
    "headers",
    [
        "Reported,Engineer on site,Back in production",
        "Call logged,Technician arrived,Fixed",
        "Reported,Repair started,Completed",
        "Down since,Response,Running again",
        "Gemeldet,Techniker vor Ort,Behoben",
        "Start,Arrival,End",
    ],
)
def test_one_breakdown_begins_when_it_is_reported(headers):
    log = csv(f"Machine,Type,{headers}", "Unit 1,Breakdown," + ",".join(TIMES))
    assert times(read_stops(log).stops.iloc[0]) == TIMES
    assert fit_log(log).repair_mean == pytest.approx(26 / 730)


@pytest.mark.parametrize(
    ("headers", "cells"),
    [("Arrival time", "11:00"), ("Arrival date,Arrival time", "2025-01-22,11:00")],
)
def test_an_arrival_may_be_a_time_of_day_or_two_columns(headers, cells):
    log = csv(f"Machine,Type,Start,{headers},End", f"A,Breakdown,{TIMES[0]},{cells},{TIMES[2]}")
    assert times(read_stops(log).stops.iloc[0]) == TIMES


def test_any_column_can_be_named_as_the_arrival():
    log = csv("Machine,Type,T1,T2,T3", "A,Breakdown," + ",".join(TIMES))
    listed = read_stops(log, columns={"start": "T1", "arrival": "T2", "end": "T3"})
    assert times(listed.stops.iloc[0]) == TIMES


def test_a_vehicle_s_arrival_at_the_workshop_is_the_start():
    log = csv("Vehicle,Type,Arrived,Returned", f"Van 1,Breakdown,{TIMES[1]},{TIMES[2]}")
    assert fit_log(log).repair_mean == pytest.approx(5 / 730)


def test_a_service_that_was_ordered_weeks_ahead_begins_at_the_arrival():
    service = "WO-2,Unit 1,Preventive,2025-04-01 09:00,2025-04-29 08:00,2025-04-29 14:00,Planned"
    assert fit_log(csv(HEADER, BREAKDOWN, service)).pm_mean == pytest.approx(6 / 730)


def test_a_log_may_have_no_breakdown():
    stops = read_stops(csv(HEADER, SERVICE)).stops
    assert stops["kind"].tolist() == ["pm"]
    assert stops["end"][0] == pd.Timestamp("2025-04-29 14:00")
    assert stops["arrival"].isna().all()


def test_a_joined_stop_leads_to_its_rows_and_their_other_columns():
    later = "WO-3,Unit 1,Breakdown,2025-01-22 15:00,2025-01-22 15:10,2025-01-22 19:00,Customer"
    listed = read_stops(csv(HEADER, SERVICE, later, BREAKDOWN, BREAKDOWN))
    assert times(listed.stops.iloc[0]) == [*TIMES[:2], "2025-01-22 19:00"]
    assert listed.rows["stop"].tolist() == [1, 0, 0, -1]
    assert listed.cells("cause")[listed.rows["stop"] == 0].tolist() == ["Customer", "Machine"]
    with pytest.raises(LogError, match="No column is called “Blame”"):
        listed.cells("Blame")


def test_a_meter_log_has_no_stops_to_list():
    with pytest.raises(LogError, match="no dates"):
        read_stops(csv("Machine,Type,Running hours", "A,failure,100", "A,end,300"))
