"""The log's breakdowns beside those that the lease assumed, and beside a trial's break-even."""

from contextlib import suppress

from leasepm_core import ScenarioError
from leasepm_core.statement.pace import pace_of
from leasepm_core.statement.result import Statement

from .. import frame
from ..deals import deal_of
from ..display import show
from ..inputs import fields
from ..state.links import State
from ..state.options.negotiate import PROPOSED
from . import sentences, settings

_SIGNS_OF_A_DEAL = ("trial_start", "start_date", "theirs", "sent", *PROPOSED)


def against_the_lease(state: State, statement: Statement) -> None:
    """Nothing, if the lease says nothing of its breakdowns."""
    assumed, pace = state.lease.breakdowns_a_year, pace_of(state.scenario, statement)
    if assumed and pace:
        show.say(sentences.against_the_lease(pace, assumed, state.scenario))


def trial(state: State, statement: Statement) -> None:
    """The verdict on a longer interval, if the link has a deal that tries one."""
    if not (state.lease.is_complete and any(key in state.options for key in _SIGNS_OF_A_DEAL)):
        return
    frame.need_plant()
    break_even = None
    with suppress(ScenarioError):  # a deal that cannot be priced is no trial; Negotiate says why
        break_even = deal_of(state).break_even()
    if break_even is None:
        return
    given = settings.day_in(state, "trial_start") or settings.day_in(state, "start_date")
    since = max(given or statement.calendar.start, statement.calendar.start)
    if pace := pace_of(state.scenario, statement, since):
        show.say(sentences.about_the_trial(pace, break_even, since, state.scenario))
    else:
        show.say(f"The trial begins on {sentences.day(since)}, so it is too early to tell.")
    fields.draw(
        "statement-trial", [settings.box(state, "trial_start", sentences.day(since))], layout="row"
    )
