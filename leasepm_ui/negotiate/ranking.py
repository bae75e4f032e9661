"""What is worth asking for: the next steps, each a click away from the proposal."""

from dataclasses import replace
from html import escape

import streamlit as st

from leasepm_core.deal.settlement import Settlement
from leasepm_core.deal.steps import Step, next_steps, term_steps

from .. import jobs
from ..deals import phrases
from ..display import show
from ..display.look import Look
from ..display.style import COLOURS
from ..display.words import capital
from ..inputs import controls
from ..state import session
from ..state.links import State
from ..state.options.negotiate import proposed

TITLE = "What is worth asking for"


def applies(deal: Settlement) -> bool:
    """Whether there is more to rank than the interval, which the headline has."""
    proposal = deal.proposal
    return bool(deal.blind or term_steps(proposal.terms, proposal.costs.after))


def draw(state: State, deal: Settlement, look: Look) -> None:
    """The steps by their worth. It takes a search for each, so the page ends with it."""
    keep = state.value("new_period") is not None
    sides = sorted(deal.sides, key=lambda side: side != look.side) + ["both"] * (not deal.blind)
    with st.container(key="steps"):
        with st.container(horizontal=True, key="step-heads"):
            st.html(f"<h2>{TITLE}</h2>")
            _cells([f"<span>{_head(side, look)}</span>" for side in sides], "heads")
        steps = jobs.run("Pricing each step", next_steps, deal.proposal, keep)
        if steps is None:
            return
        steps = [step for step in steps if step.kind != "store" or look.side != "lessor"]
        most = max((step.worth for step in steps), default=0.0)
        for number, step in enumerate(steps):
            with st.container(horizontal=True, vertical_alignment="center", key=f"step-{number}"):
                _button(number, step, deal, look)
                cells = [_cell(step, side, look) for side in sides]
                share = max(step.worth / most, 0) if most > 0 else 0
                colour = COLOURS[sides[0] if deal.blind else "joint"]
                _cells(cells, bar=f'<i style="width: {share:.0%}; background: {colour}"></i>')
    show.caption(_basis(deal, keep) if steps else "No further step applies to this lease.")


def _head(side: str, look: Look) -> str:
    return capital(side if "both" in (side, look.side) else look.whom(side))


def _cells(cells: list[str], kind: str = "", bar: str = "") -> None:
    kind += " one" * (len(cells) == 1)
    st.html(f'<div class="worth {kind}">{"".join(cells)}{bar}</div>', width="content")


def _cell(step: Step, side: str, look: Look) -> str:
    within, saved = step.ranges.get(side), step.saves[side]
    whole = 0.5 * (abs(saved) >= 10)  # as an error, it leaves no cents
    money = replace(look.doubted(within, max(step.error, whole)), most_digits=3)
    ends = dict.fromkeys(map(money.number, within or ()))
    spread = f"<small>{' to '.join(ends)}</small>" * (len(ends) > 1)
    return f"<span>{escape(money.text(saved))}{spread}</span>"


def _name(step: Step, deal: Settlement, look: Look) -> str:
    terms = deal.proposal.terms
    if not step.changes:
        return capital(phrases.service(terms, step.policy, look))
    return capital(phrases.term(terms.replace(**step.changes), next(iter(step.changes)), look))


def _button(number: int, step: Step, deal: Settlement, look: Look) -> None:
    change = {proposed(key): value for key, value in step.changes.items()}
    taken = not change and step.policy.period == deal.proposal.costs.after.period
    controls.button(
        show.label(_name(step, deal, look)),
        session.change,
        change or {"new_period": step.policy.period},
        key=f"take:{number}",
        type="tertiary",
        icon=":material/check:" if taken else ":material/add_circle:",
        disabled=taken,
        wrap=True,
    )


def _basis(deal: Settlement, keep: bool) -> str:
    saved = f"Saved a month{' and machine' * (deal.terms.machines > 1)}, before any change of rent"
    on_top = "at the proposed interval" if keep or deal.blind else "on top of the best interval"
    if deal.blind == "lessor":
        return f"{saved}: the most that a step is worth paying for. Terms are {on_top}."
    if deal.blind:
        return f"{saved} or cost of providing it. Terms are {on_top}."
    return f"{saved}. Terms are {on_top}, and Both is the most that one may cost to provide."
