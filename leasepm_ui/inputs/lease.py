"""The field for each input of the lease: with its unit, its range, or left out."""

from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from leasepm_core import Scenario
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.parameters import Parameter, Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.plain.facts import PRICE_KEYS, STATED
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.support.units import HOURS_PER_MONTH

from ..display.look import Look, word
from ..state import session
from ..state.links import State
from . import fields, tiers
from .fields import Field
from .reading import INTERVALS

_TIME_UNITS = ("hours", "days", "weeks", "months", "years")
_CLOCKS = {"calendar": "calendar time", "working": "working time", "covered": "of cover"}
_EMPTY = {
    "max_buffer": "No limit",
    "loan_after": "Never",
    "working_days": "As needed",
    "period_seen": "No limit",
}
_FIRST_ROW = ("uptime_target", "uptime_step", "uptime_credit")
_A_RANGE = "If you are not sure, type a range, such as 2 to 5 or 3 ±20%."


def their_prices(state: State) -> tuple[str, ...]:
    """The other side's prices, which may be left out."""
    them = OTHER_SIDE.get(state.side)
    return tuple(key for key in PRICE_KEYS if PARAMETERS[key].known_by == them)


def input_field(key: str, state: State, look: Look, **more: Any) -> Field:
    """The field that shows and edits this key of the lease. `more` is for `fields.number`."""
    parameter, scenario = STATED[key], state.scenario
    value, save = _value(key, state), partial(_save, key)
    is_used = key not in PARAMETERS or scenario.uses(key)
    if parameter.kind == "table":
        return _lower_tiers(scenario)
    if parameter.kind == "choice":
        return fields.pick(parameter, value, {each: word(each) for each in parameter.choices}, save)
    if parameter.kind == "switch":
        return fields.switch(parameter, value, save, disabled=not is_used)
    usual: dict[str, Any] = {"save": save, "disabled": not is_used}
    if parameter.optional:
        usual["empty"] = _EMPTY.get(key, "None")
    elif key in state.unknown or key in their_prices(state):
        usual["empty"] = "Not known"
    if key == "shortage_cost" and not scenario.stores and scenario.demand_rate == HOURS_PER_MONTH:
        usual["note"] = "a unit is an hour's output"
    if key == "lease_term" and scenario.lease_gone:
        usual["note"] = f"{look.time(scenario.lease_length)} are left"
    if key in INTERVALS:  # on the clock of the schedule
        return fields.number(parameter, value, look, **(usual | more))
    if key in DOUBTS and key != "weibull_scale":
        parameter = in_doubt(parameter)
        usual |= {"doubt": getattr(scenario, DOUBTS[key]), "save_range": save}
    return quantity(parameter, value, scenario, look, **(usual | more))


def _value(key: str, state: State) -> Any:
    """What is in effect. None for a price that is left out, and for what still needs an answer."""
    lease = state.lease
    is_needed = any(key == QUESTIONS[name].key for name in lease.missing)
    if key in lease.unknown or (is_needed and key not in lease.values):
        return None
    return state.value(key)


def in_doubt(parameter: Parameter) -> Parameter:
    """The parameter, with help that says that its box takes a range."""
    return replace(parameter, help=f"{parameter.help} {_A_RANGE}")


def _save(key: str, value: Value | None, doubt: float | None = None) -> None:
    state = session.current()
    changes = {key: value}
    if doubt is not None:
        changes[DOUBTS[key]] = doubt
    scenario = state.scenario
    if key in _FIRST_ROW and scenario.uptime_tiers and scenario.uptime_target:
        target, step, credit = (getattr(scenario.replace(**{key: value}), k) for k in _FIRST_ROW)
        if target:
            rows = tiers.with_first(tiers.rows_of(scenario), (target, step, credit))
            changes |= tiers.inputs_of(rows)
        else:
            changes |= tiers.inputs_of(())
    session.change(changes)


def _lower_tiers(scenario: Scenario) -> Field:
    """Tiers that a link gave without a target can only be removed."""
    if scenario.uptime_target:
        return tiers.field(
            "uptime_tiers",
            tiers.rows_of(scenario),
            lambda rows: session.change(tiers.inputs_of(rows)),
            cap=scenario.uptime_credit_cap,
            first=False,
        )
    remove = {"Remove the tiers": partial(session.change, {"uptime_tiers": ()})}
    words = "Lower tiers need a guaranteed uptime."
    return fields.line("uptime_tiers", words, remove if scenario.uptime_tiers else None)


def quantity(
    parameter: Parameter, value: float | None, scenario: Scenario, look: Look, **more: Any
) -> Field:
    """`fields.number`, with a list of units for a time or a rate, and the name of its clock."""
    if parameter.unit == "{time}" or "{per}" in parameter.unit:
        key, unit = parameter.key, _unit(parameter, value, more.get("doubt", 1), scenario, look)
        more["units"] = fields.pick(
            Parameter(f"Unit of {parameter.label}", "", key=f"{key}:unit"),
            unit,
            _unit_names(parameter, look.currency, unit),
            partial(session.keep_unit, key),
        )
        look = Look(look.currency, unit)
        if parameter.clock == "covered" or (
            parameter.clock in _CLOCKS and scenario.working_share < 1
        ):
            more.setdefault("note", _CLOCKS[parameter.clock])
    return fields.number(parameter, value, look, **more)


@lru_cache(maxsize=256)
def _unit_names(parameter: Parameter, currency: str, unit: str) -> dict[str, str]:
    units = _TIME_UNITS if unit in _TIME_UNITS else (unit, *_TIME_UNITS)
    return {each: Look(currency, each).of(parameter).unit for each in units}


def _unit(
    parameter: Parameter, value: float | None, doubt: float, scenario: Scenario, look: Look
) -> str:
    """The unit that the user gave, or else the one that the box opened in, whatever is slid."""
    key = "lease_length" if parameter.key == "lease_term" else parameter.key
    if given := session.current().units.get(key) or look.time_unit:
        return given
    opened: dict[str, str] = session.memory("opened_in")
    if parameter.key not in opened:
        if (
            scenario.model == "plant"
            and parameter.clock == "working"
            and parameter.unit == "{time}"
        ):
            opened[parameter.key] = "hours"
        else:
            top = value and value * doubt  # the end of a range was typed, and is round
            opened[parameter.key] = look.unit_for(parameter, top)
    return opened[parameter.key]
