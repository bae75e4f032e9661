"""What every page says about its inputs, before any answer."""

from functools import partial

from leasepm_core import ScenarioError
from leasepm_core.deal.offer import PRICES
from leasepm_core.lease import cycle
from leasepm_core.lease.doubt import doubts
from leasepm_core.plain.doubts import usual_doubts
from leasepm_core.support.units import number_text

from .. import cached
from ..display import show
from ..display.look import Look, tidy
from ..display.words import every_words
from ..state import session
from ..state.links import State
from . import breakdowns, fields, panel, refusals
from .fields import Field

MOST_APART = 0.25
"""Of the stated breakdowns: how far today's may lie from them without a warning."""
_NEXT_TO_NONE = 1.0  # breakdowns a year: having seen none does not rule out so few


def taken_as_exact(state: State) -> None:
    """Say so if nothing about the wear is in doubt, and offer the usual doubts."""
    in_doubt = doubts(state.scenario)
    if not in_doubt.keys() & {"weibull_shape", "weibull_scale"}:
        words = "The wear is taken as exact." if in_doubt else "Inputs are taken as exact."
        add = {"Add the usual doubts": _add_usual_doubts}
        fields.draw("exact", [fields.line("exact", words, add)])


def _add_usual_doubts() -> None:
    state = session.current()
    session.change(usual_doubts(state.scenario, state.optional("offer_period")))


def unmended(beside: str | None = None) -> list[Field]:
    """A line for each entry that is not taken, but for those in sight on the page at this route.

    The sidebar may be closed, so it does not count as in sight.
    """
    lines = [
        panel.reminder(each)
        for each in refusals.kept().values()
        if beside is None or each.route != beside or each.panel == "panel-sidebar"
    ]
    if beside != "start" and session.current().has_draft:
        clear = {"Clear them": partial(session.change, {"draft": None})}
        words = "Start has answers that are unfinished or not taken. This page is without them."
        lines.append(fields.line("draft", words, clear))
    return lines


def other_breakdowns(state: State, look: Look) -> None:
    """Warn if today's service implies other breakdowns than those stated or logged."""
    scenario, stated = state.scenario, state.optional("stated_breakdowns")
    today = state.optional("offer_period")
    # The lessor's own choice stands for a today that is not given, if its prices are known.
    if stated is None or (not today and set(state.unknown) & set(PRICES["lessor"])):
        return
    try:
        today = today or cached.solve(scenario).lessor.period
        implied = 12 * cycle.breakdown_rate(scenario, today)
    except ScenarioError:  # then the page has no saving to show, and says why
        return
    if abs(implied - stated) <= (MOST_APART * stated or _NEXT_TO_NONE):
        return
    has, had = (number_text(tidy(rate, 2), 2) for rate in (implied, stated))
    is_serviced = cycle.is_serviced(scenario, today)
    service = f"Serviced {every_words(scenario, today, look)}" if is_serviced else "With no service"
    show.warn(
        f"{service}, this machine would have {has} breakdowns a year, but {had} were stated or "
        "logged. Any saving below rests on that. Check today's interval and the wear."
    )
    refit = {f"Set the wear to give {had} a year": partial(breakdowns.state_rate, today, stated)}
    accept = {f"{has} a year is right": partial(session.change, {"stated_breakdowns": implied})}
    ways = refit | accept if stated else accept
    fields.draw("breakdowns", [fields.line("mend_breakdowns", "", ways)])
