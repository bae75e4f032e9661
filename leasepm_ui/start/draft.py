"""The form's answers, which are a view of the link.

Answers that make a lease are that lease, and nothing else. Until they do, those that differ from
the link's lease wait in its `draft`, so that a reload or a change of page loses none.
"""

import math
import zlib
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode

from leasepm_core.lease.parameters import spell
from leasepm_core.lease.shifts import longest_period
from leasepm_core.plain.advice import usual_period
from leasepm_core.plain.lease import Lease, Unanswered, answers_of, lease_of
from leasepm_core.plain.questions import BLANK, QUESTIONS, Answer, Answers

from ..state import session
from ..state.links import State


@dataclass(frozen=True)
class Form:
    """What the page shows. With no `base`, the link has no lease yet."""

    base: Lease | None
    answers: Answers
    unanswered: Unanswered | None

    @staticmethod
    def of(state: State) -> "Form":
        """The form that a link fills."""
        base = _lease_in(state)
        answers = {**_answers(base), **(draft := _read_draft(state))}
        try:
            lease_of(answers, base)
        except Unanswered as unanswered:
            return Form(base, answers, unanswered)
        # Only a link edited by hand has a draft that makes a lease, and the link's own one wins.
        return Form.of(state.changed({"draft": None})) if draft else Form(base, answers, None)


def has_lease(state: State) -> bool:
    """False for the untouched example of the paper, from which a new lease takes nothing."""
    return bool(state.scenario.changes().keys() - {"model"} or state.value("offer_period"))


def _lease_in(state: State) -> Lease | None:
    if not has_lease(state):
        return None
    scenario = state.scenario.replace(model="plant")
    today = min(state.optional("offer_period") or usual_period(scenario), longest_period(scenario))
    return Lease(scenario, today, state.optional("part_value"))


def _answers(base: Lease | None) -> Answers:
    return answers_of(base, session.memory("answer_units")) if base else BLANK


def with_lease(state: State, lease: Lease) -> State:
    """The ordinary link to a lease, with today's service as the status quo."""
    beside = {"offer_period": lease.today, "part_value": lease.part_value, "draft": None}
    return state.changed(lease.scenario.to_dict() | beside)


def unread() -> dict[str, str]:
    """Why an entry was not taken, by question. It stays until that question is answered."""
    return session.memory("unread")


def edit(name: str, answer: Answer) -> None:
    """Change one answer, and the lease with it if the answers now make one."""
    state, untaken = session.current(), unread()
    untaken.pop(name, None)
    form = Form.of(state)
    answers = {**form.answers, name: answer}
    try:
        lease = lease_of(answers, form.base)
    except Unanswered:
        session.change({"draft": _spell_draft(state, answers, _answers(form.base))})
        return
    if form.base is None:
        session.load(lease.scenario, {key: state.text(key) for key in ("currency", "name")})
        unread().update(untaken)
    session.put(with_lease(session.current(), lease))
    session.memory("answer_units").update({key: each.unit for key, each in answers.items()})


def _stamp(state: State) -> str:
    """A draft belongs to one lease, and lapses when another page changes that."""
    inputs = state.scenario.replace(model="plant").changes(), state.value("offer_period")
    return f"{zlib.crc32(repr(inputs).encode()):x}"


def _spell_draft(state: State, answers: Answers, linked: Answers) -> str | None:
    pairs = {
        name: f"{spell(answer.number)}_{list(QUESTIONS[name].units).index(answer.unit)}"
        for name, answer in answers.items()
        if answer != linked[name]
    }
    return urlencode({"of": _stamp(state)} | pairs) if pairs else None


def _read_draft(state: State) -> dict[str, Answer]:
    pairs = dict(parse_qsl(state.text("draft")))
    if pairs.pop("of", None) != _stamp(state):
        return {}
    answers = {}
    for name, text in pairs.items():
        try:
            number, place = text.split("_")
            unit = list(QUESTIONS[name].units)[int(place)]
            answer = Answer(None if number == "none" else float(number), unit)
        except (ValueError, LookupError):
            continue
        if math.isfinite(answer.number or 0):
            answers[name] = answer
    return answers
