"""An open offer and the answers about it, made into the state in which it is priced."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.offer import ADDED_COSTS
from leasepm_core.lease import cycle, doubt
from leasepm_core.lease.consistency import plant_terms
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.doubts import WEAR, known_running_time

from ..deals.received import NO_LINE
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.negotiate import PROPOSED
from ..state.options.offer import HEADING_OPTIONS, under_theirs
from .intake import ALL_PRICES, Intake, has_lease

_OF_THE_LAST_ROUND = (*PROPOSED, "sheet_date", "valid_until", "offer", "offer_answers")


def taken(found: Intake) -> State:
    """The state with the offer taken in, once nothing is missing. Raises `ScenarioError`."""
    state, shown = found.state, {*found.asked, *found.further, *found.guessed}
    shown |= {doubt.DOUBTS[key] for key in shown & doubt.DOUBTS.keys()}
    given = {key: value for key, value in found.answers.items() if key in shown}
    period = given.get("offer_period", found.today_period)
    inputs = {key: value for key, value in given.items() if key in PARAMETERS}
    if {"part_value", "holding_share"} <= given.keys():
        inputs["holding_cost"] = given["part_value"] * given["holding_share"] / 12
    no_line = [key for key in NO_LINE if key in found.lacking and not found.asks_line]
    inputs |= _build_rate(found, given) if found.asks_line else {k: NO_LINE[k] for k in no_line}
    if "max_buffer" in no_line and found.offer.proposal.buffer:
        inputs["max_buffer"] = None
    lease = found.known.replace(**inputs)
    if period and found.asks_wear:
        lease = _worn(lease, period, found.answers)
    is_new = "period_seen" in found.lacking or not has_lease(state)
    if is_new and lease.model == "plant" and period and cycle.is_serviced(lease, period):
        lease = lease.replace(period_seen=lease.period_seen or period)
    if plant_terms(lease) and lease != state.scenario:
        lease = lease.replace(model="plant")

    kept = {k: v for k, v in state.options.items() if has_lease(state) or k == "time_unit"}
    options: dict[str, Value | None] = {
        **_heading(found),
        **kept,
        **dict.fromkeys(_OF_THE_LAST_ROUND),
        **{under_theirs(key): found.added.get(key) for key in ADDED_COSTS},
        **{key: value for key, value in given.items() if key in OPTIONS},
        "side": found.side,
        "offer_period": period,
        "theirs": state.text("offer"),
        "unknown": ",".join(_unknown(found.lacking - inputs.keys())),
        "unknown_facts": ",".join(no_line),
    }
    return replace(state, scenario=lease, options={}).changed(options)


def _unknown(lacking: Collection[str]) -> list[str]:
    """A price that not every lease has is absent, once those that every lease has are given."""
    open_sides = {PARAMETERS[key].known_by for key in doubt.PRICES_IN_DOUBT if key in lacking}
    return [k for k in ALL_PRICES if k in lacking and PARAMETERS[k].known_by in open_sides]


def _heading(found: Intake) -> dict[str, Value | None]:
    """The offer's names. A lease of the user's own keeps its currency."""
    heading = {key: getattr(found.offer.heading, name) for name, key in HEADING_OPTIONS.items()}
    if has_lease(found.state):
        del heading["currency"]
    return {key: str(words) for key, words in heading.items() if words}


def _build_rate(found: Intake, given: Mapping[str, Any]) -> dict[str, float]:
    demand = given["demand_rate"]
    spare = given["capacity"] - demand if found.stores else demand
    if spare <= 0:
        raise ScenarioError(
            "The machine must be able to make more than the line needs, or no stock builds up. "
            "If there is none, enter 0 for the store."
        )
    return {"build_rate": spare}


def _worn(lease: Scenario, period: float, answers: Mapping[str, Any]) -> Scenario:
    """The lease whose machine has so many breakdowns a year under today's service."""
    yearly, wear = answers["stated_breakdowns"], answers.get("wear")
    typed = answers.get("breakdowns_doubt", 1.0)
    shape = doubt.UNKNOWN_WEAR
    if wear in WEAR:
        shape = {"weibull_shape": WEAR[wear], "weibull_shape_doubt": doubt.CHOSEN_WEAR_DOUBT}
    lease = lease.replace(**shape)
    if not (scale := cycle.wear_scale(lease, period, yearly / 12)):
        raise ScenarioError(
            "So many breakdowns and services would leave the machine no time to run. Check the "
            "breakdowns a year, and how long a repair and a service take."
        )
    return lease.replace(
        weibull_scale=scale,
        breakdowns_doubt=typed if typed > 1 else doubt.counted_doubt(yearly),
        breakdowns_age=known_running_time(lease, period, yearly / 12),
    )
