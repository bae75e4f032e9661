"""What every page says about its inputs, before any answer."""

from leasepm_core.lease.doubt import doubts
from leasepm_core.plain.doubts import usual_doubts
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.support.errors import quoted

from ..state import session
from ..state.links import State
from . import fields, panel, refusals
from .fields import Field


def taken_as_exact(state: State) -> list[Field]:
    """A line that says so if nothing about the wear is uncertain, and offers the usual ranges."""
    in_doubt = doubts(state.scenario)
    if in_doubt.keys() & {"weibull_shape", "weibull_scale"} or not state.lease.is_complete:
        return []
    words = "The wear is taken as exact." if in_doubt else "The inputs are taken as exact."
    return [fields.line("exact", words, {"Treat the inputs as estimates": _treat_as_estimates})]


def _treat_as_estimates() -> None:
    state = session.current()
    session.change(usual_doubts(state.scenario, state.lease.today))


def unmended(beside: str | None = None) -> list[Field]:
    """A line for each entry that is not taken, but for those in sight on the page at this route.

    The sidebar may be closed, so it does not count as in sight.
    """
    lines = [
        panel.reminder(each)
        for each in refusals.kept().values()
        if beside is None or each.route != beside or each.panel == "panel-sidebar"
    ]
    if beside != "start":
        lines += [_unread(name) for name in session.current().lease.reading.problems]
    return lines


def _unread(name: str) -> Field:
    """The line for an answer that could not be read."""
    lease = session.current().lease

    def clear() -> None:
        state = session.current()
        session.put(state.with_lease(state.lease.without_words(name)))

    said = (
        f"{QUESTIONS[name].label}: {quoted(lease.words[name])} was not taken, so no figure has it."
    )
    return fields.line(f"unread:{name}", f"{said} {lease.reading.problems[name]}", {"Clear": clear})
