"""What is worth asking for: the next steps, each a click away from the proposal."""

from html import escape

import streamlit as st

from leasepm_core.deal.proposal import Proposal
from leasepm_core.deal.settlement import Settlement
from leasepm_core.deal.steps import Step, has_loans, term_steps, worthwhile_steps

from .. import jobs
from ..deals import phrases, savings, table_of
from ..display import show
from ..display.look import Look
from ..display.style import COLOURS
from ..display.wording import capital
from ..inputs import controls
from ..state import session
from ..state.links import State
from ..state.options.negotiate import proposed
from . import advice

FOLD = "What else is worth asking for"


def fold(state: State, deal: Settlement, look: Look) -> None:
    """The ranked steps and the advice on uncertain inputs, worked out only while it is open."""
    has_steps = _has_steps(state, deal)
    if not (has_steps or deal.in_doubt) or not (place := show.opened_fold(FOLD)):
        return
    with place, show.errors():
        if has_steps:
            _steps(state, deal, look)
        advice.draw(state, deal, look)


def _has_steps(state: State, deal: Settlement) -> bool:
    """Whether there may be more to rank than the interval, which the heading has."""
    start = table_of(state).steps_start_from
    return bool(deal.blind or term_steps(start.terms, start.costs.after))


def _steps(state: State, deal: Settlement, look: Look) -> None:
    """A row for each step, the most valuable first."""
    start, loans = table_of(state).steps_start_from, bool(state.value("loan_possible"))
    steps = jobs.run("Pricing each step", worthwhile_steps, start, state.side, loans)
    if steps is None:
        return
    if steps:
        _rows(steps, start, deal, look)
        show.caption(_basis(deal, from_today=table_of(state).shows_best_step))
    else:
        show.say("No further step is worth a change.")
    if not has_loans(start.terms) and "loan" in term_steps(start.terms, start.costs.after):
        controls.switch("loan_possible")


def _rows(steps: list[Step], start: Proposal, deal: Settlement, look: Look) -> None:
    sides = sorted(deal.sides, key=lambda side: side != look.side)
    if not deal.blind:
        sides.append("both")
    colour = COLOURS[sides[0] if deal.blind else "joint"]
    with st.container(key="steps"):
        with st.container(horizontal=True, key="step-heads"):
            st.html("<h2>Click a step to add it to the proposal</h2>")
            _cells([f"<span>{_head(side, look)}</span>" for side in sides], "heads")
        for number, step in enumerate(steps):
            with st.container(horizontal=True, vertical_alignment="center", key=f"step-{number}"):
                _button(number, step, start, deal, look)
                share = max(step.worth / steps[0].worth, 0)
                bar = f'<i style="width: {share:.0%}; background: {colour}"></i>'
                _cells([_cell(step, side, look) for side in sides], bar=bar)


def _head(side: str, look: Look) -> str:
    return capital(side if "both" in (side, look.side) else look.whom(side))


def _cells(cells: list[str], kind: str = "", bar: str = "") -> None:
    if len(cells) == 1:
        kind += " one"
    st.html(f'<div class="worth {kind}">{"".join(cells)}{bar}</div>', width="content")


def _cell(step: Step, side: str, look: Look) -> str:
    """What a step saves one side a month, over its range."""
    text, spread = savings.with_range(step.saves[side], step.ranges.get(side), step.error, look)
    small = f"<small>{escape(spread)}</small>" if spread else ""
    return f"<span>{escape(text.removeprefix('about '))}{small}</span>"


def _button(number: int, step: Step, start: Proposal, deal: Settlement, look: Look) -> None:
    """A click adds the step to `start`, and keeps the interval at which it was priced."""
    changed = start.terms.replace(**step.changes)
    in_the_deal = (changed, step.policy.period) == (
        deal.proposal.terms,
        deal.proposal.costs.after.period,
    )
    options = {proposed(key): value for key, value in step.changes.items()}
    controls.button(
        show.label(capital(phrases.step_name(start, step, look))),
        session.change,
        options | {"new_period": step.policy.period},
        key=f"take:{number}",
        type="tertiary",
        icon=":material/check:" if in_the_deal else ":material/add_circle:",
        disabled=in_the_deal and start is deal.proposal,
        wrap=True,
    )


def _basis(deal: Settlement, *, from_today: bool) -> str:
    saved = "Saved a month and machine" if deal.terms.machines > 1 else "Saved a month"
    measured = "by each step alone" if from_today else "on top of the proposal"
    if deal.blind == "lessor":
        return f"{saved}, {measured}. That is the most that the step is worth paying for."
    if deal.blind:
        return f"{saved}, {measured}, before any change of rent or cost of providing it."
    return (
        f"{saved}, {measured}, before any change of rent. A term is worth adding if it costs "
        "less than the two sides save."
    )
