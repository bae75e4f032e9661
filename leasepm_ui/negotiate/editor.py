"""The boxes for today's policy and for every part of the proposal."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import streamlit as st

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.intervals import is_keepable, keepable
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.consistency import idle_terms
from leasepm_core.lease.parameters import Parameter, Table
from leasepm_core.lease.scenario import COVER, EXIT, LOAN, PARAMETERS, SERVICE, UPTIME
from leasepm_core.talks.clause_costs import is_as_today
from leasepm_core.talks.table import PROPOSABLE, Wishes

from ..deals import costs, pricing, table_of
from ..display import show
from ..display.look import Look
from ..inputs import fields, tiers
from ..inputs.fields import Field
from ..state import session
from ..state.links import State
from ..state.options import OPTIONS
from ..state.options.negotiate import PROPOSED, REMOVED, proposed

TERMS = "Propose other terms"
_COLUMNS = {COVER: 0, LOAN: 0, SERVICE: 0, "": 0, UPTIME: 2, EXIT: 2}
"""Where each clause goes. Any other is among the payments, in the middle."""
_IN_TIERS = tiers.inputs_of(()).keys()


def _enter(key: str, value: float | None) -> None:
    """A price that is typed while a step is suggested is that step's."""
    step = {}
    if key in ("new_rent", "new_payment") and value is not None:
        with suppress(ScenarioError):  # there is no suggestion, and the page says why
            step = pricing.suggestion_as_options(session.current())
    session.change(step | {key: value})


def _box(state: State, key: str, look: Look, empty: str) -> Field:
    return fields.number(
        replace(OPTIONS[key], symbol=""),
        state.optional(key),
        look,
        empty=empty,
        save=partial(_enter, key),
        changes_of=state.scenario.rent if key == "new_rent" else None,
    )


def _signed(state: State, key: str, usual: float, payee: str, look: Look, empty: str) -> Field:
    """An amount, and beside it who gets it. The link has a plus for `payee`, and else a minus."""
    chosen, value = session.memory("payees"), state.optional(key)
    signs = {side: 1 if side == payee else -1 for side in ("lessor", "lessee")}
    sign = math.copysign(1, value or chosen.get(key) or usual or 1)

    def turn(side: str) -> None:
        chosen[key], amount = signs[side], session.current().optional(key)
        session.change({key: amount and signs[side] * abs(amount)})

    def save(amount: float | None) -> None:
        _enter(key, amount and chosen.get(key, sign) * amount)

    parameter = replace(OPTIONS[key], symbol="", limits=(0, OPTIONS[key].limits[1]))
    to = fields.pick(
        Parameter(f"{parameter.label}: who gets it", "", key=f"{key}:to"),
        next(side for side in signs if signs[side] == sign),
        {side: f"to {look.whom(side)}" for side in signs},
        turn,
    )
    if value:
        chosen[key] = sign
    return fields.number(parameter, value and abs(value), look, empty=empty, save=save, units=to)


def _price(state: State, key: str, deal: Settlement | None, look: Look, empty: str) -> Field:
    if key == "new_rent":
        return _box(state, key, look, empty)
    return _signed(state, key, deal.payment if deal else 0.0, "lessor", look, empty)


def _price_keys(state: State, deal: Settlement | None) -> tuple[str, str]:
    """The price that is negotiated, and the other one."""
    as_rent = deal.as_rent if deal else state.scenario.rent
    return ("new_rent", "new_payment") if as_rent else ("new_payment", "new_rent")


def _cost_boxes(state: State, deal: Settlement | None, look: Look) -> list[Field]:
    """The lessor's costs of providing what their offer changes, and what our proposal does."""
    if not deal or deal.blind == "lessor":
        return []
    table, boxes = table_of(state), []
    offered = costs.keys_to_ask(table.today, table.their_terms)
    for key in offered:
        label = f"{PARAMETERS[key].label} in their offer"
        boxes.append(costs.box(state, key, table.their_terms, label, look))
    for key in costs.keys_to_ask(table.today, deal.terms):
        if key not in offered or not is_as_today(key, table.their_terms, deal.terms):
            boxes.append(
                costs.box(state, key, deal.terms, f"{PARAMETERS[key].label} proposed", look)
            )
    return boxes


def policies(state: State, deal: Settlement | None, look: Look) -> None:
    """Today's interval, the proposal's and its price."""
    blind, is_suggested = bool(deal and deal.blind), table_of(state).wishes == Wishes()
    period, price = (
        ("As today", "As today") if blind else ("Best for both", "Split the saving evenly")
    )
    if not blind and state.number("power") != 0.5:
        price = "By bargaining power"
    if state.standing.theirs:
        period = price = "Suggested"
    elif is_suggested:
        period = "Suggested"
    boxes = [
        _box(state, "offer_period", look, "Lessor's choice"),
        _box(state, "new_period", look, period),
        _price(state, _price_keys(state, deal)[0], deal, look, price),
        *_cost_boxes(state, deal, look),
    ]
    actions: dict[str, Callable[[], None]] = {}
    if deal and deal.proposal.period_moves:
        actions["Keep today's interval"] = lambda: _set_period(_todays)
        after = deal.proposal.costs.after
        if after.visits and not is_keepable(deal.terms, after.period):
            actions["Round the interval"] = lambda: _set_period(_rounded)
    if not is_suggested:
        actions["Clear the proposal"] = lambda: session.change(dict.fromkeys(PROPOSED))
    with st.container(gap="xsmall"):
        fields.draw("policies", boxes, layout="row")
        fields.draw("shortcuts", [fields.line("shortcuts", "", actions)])


def _rounded(deal: Settlement) -> float:
    return keepable(deal.proposal.terms, deal.proposal.costs.after)


def _todays(deal: Settlement) -> float:
    return deal.proposal.costs.before.period


def _set_period(choose: Callable[[Settlement], float]) -> None:
    session.change({"new_period": choose(pricing.deal_of(session.current()))})


def _term(state: State, key: str, usual: Scenario, look: Look) -> Field:
    """An empty box leaves the term as it is in `usual`."""
    parameter, option = PARAMETERS[key], proposed(key)
    kept, entered = getattr(usual, key), state.value(option)
    if parameter.kind == "switch":

        def save(on: bool) -> None:
            session.change({option: None if on == kept else on})

        return fields.switch(OPTIONS[option], bool(kept if entered is None else entered), save)
    if key == "pm_fee":
        return _signed(state, option, kept, "lessee", look, fields.box_text(abs(kept)))
    if entered == REMOVED:
        undo = {"Undo": lambda: session.change({option: None})}
        return fields.line(
            option, f"{OPTIONS[option].label}: {look.input_text(parameter, None)}", undo
        )
    unit = look.unit_for(parameter, kept)
    empty = look.input_text(parameter, None)
    if kept is not None:
        empty = fields.box_text(kept * replace(look, time_unit=unit).of(parameter).scale)
    box = replace(OPTIONS[option], symbol="", time_unit=unit)
    save_number = partial(_enter, option)
    return fields.number(box, state.optional(option), look, empty=empty, save=save_number)


def _removal(state: State, key: str, usual: Scenario, look: Look) -> list[Field]:
    """The way to propose that a term which may be empty is."""
    option = proposed(key)
    if (
        not PARAMETERS[key].optional
        or getattr(usual, key) is None
        or state.value(option) == REMOVED
    ):
        return []
    remove = {look.input_text(PARAMETERS[key], None): lambda: session.change({option: REMOVED})}
    return [fields.line(f"{option}:remove", "Or:", remove)]


def _tiers(terms: Scenario, usual: Scenario) -> Field:
    def save(rows: Table) -> None:
        entered = tiers.inputs_of(rows)
        same = [key for key, value in entered.items() if value == getattr(usual, key)]
        if "uptime_target" not in same and usual.uptime_tiers:  # or they would move with it
            same = [key for key in same if key != "uptime_tiers"]
        session.change({proposed(k): None if k in same else v for k, v in entered.items()})

    rows, cap = tiers.rows_of(terms), terms.uptime_credit_cap
    return tiers.field("new_tiers", rows, save, label="Proposed guarantee", cap=cap)


def terms(state: State, deal: Settlement | None, look: Look) -> None:
    """Every negotiable term that has an effect, the buffers, and the other way to pay."""
    if not (place := show.opened_fold(TERMS)):
        return
    try:
        usual, terms = table_of(state).usual_terms, table_of(state).proposed_terms
    except ScenarioError:  # the headline says why
        usual = terms = state.scenario
    columns = _term_boxes(state, usual, terms, deal.blind if deal else "", look)
    columns[1] += _price_and_buffer_boxes(state, deal, terms, look)
    with place:
        show.caption("An empty box keeps the term that it shows in grey.")
        for at, column_place in enumerate(st.columns(3, gap="medium")):
            with column_place:
                fields.draw(f"proposed-{at}", columns[at])
        if (idle := idle_terms(terms)) and idle != idle_terms(state.scenario):
            show.note(f"In the proposal: {' '.join(idle)}")


def _term_boxes(
    state: State, usual: Scenario, terms: Scenario, blind: str, look: Look
) -> list[list[Field]]:
    """The boxes of the terms that are entered or would have an effect, in three columns."""
    columns = [list[Field]() for _ in range(3)]
    for key in PROPOSABLE:
        parameter = PARAMETERS[key]
        column = columns[_COLUMNS.get(parameter.clause, 1)]
        has_effect = terms.uses(key) and parameter.known_by != blind and _applies(key, terms, blind)
        if key == "uptime_target":
            column.append(_tiers(terms, usual))
        elif key not in _IN_TIERS and (has_effect or state.value(proposed(key)) is not None):
            column += [_term(state, key, usual, look), *_removal(state, key, usual, look)]
    return columns


def _price_and_buffer_boxes(
    state: State, deal: Settlement | None, terms: Scenario, look: Look
) -> list[Field]:
    """The boxes for the way to pay that is not the deal's, and for the two buffers."""
    boxes, other = [], _price_keys(state, deal)[1]
    if state.scenario.rent or state.value(other) is not None:
        boxes.append(_price(state, other, deal, look, "Not used"))
    knows_the_buffer = terms.stores and not (deal and deal.blind == "lessee")
    for key, empty in (("offer_buffer", "Lessee's best"), ("new_buffer", "No clause")):
        if knows_the_buffer or state.value(key) is not None:
            boxes.append(_box(state, key, look, empty))
    return boxes


def _applies(key: str, terms: Scenario, blind: str) -> bool:
    """A store is no subject where nothing can be stored, or the lessee's line is not known."""
    return key != "max_buffer" or (terms.stores and blind != "lessee")
