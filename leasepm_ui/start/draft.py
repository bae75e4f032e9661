"""The form's answers, which are a view of the link.

The link's keys are the lease, and its `answers` the words that were typed for it. Edits that make
no lease yet wait in its `draft`, so that a reload or a change of page loses none.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import parse_qsl, urlencode

from leasepm_core import ScenarioError
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.lease.shifts import longest_period
from leasepm_core.plain.advice import usual_period
from leasepm_core.plain.describing import answers_for
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.inputs import LONGEST_ANSWER, Reading, read_all
from leasepm_core.plain.lease import Given, Incomplete, Lease, lease_from

from ..state import session
from ..state.links import State
from ..state.options.start import LONGEST
from .released_drafts import as_texts

Texts = Mapping[str, str]


@dataclass(frozen=True)
class Form:
    """What the page shows."""

    base: Lease | None
    """The link's lease, if it has one."""
    edits: Texts
    given: Given
    reading: Reading
    lease: Lease | None
    """None while an answer is missing or has a problem."""

    @staticmethod
    def of(state: State, edits: Texts | None = None) -> "Form":
        """The form that a link fills, after these further edits."""
        base = _lease_in(state)
        typed = _unpack(state.text("answers")) if base else {"side": _side(state)}
        edits = {**_read_draft(state), **(edits or {})}
        return _form(base, tuple(typed.items()), tuple(edits.items()))

    def text(self, name: str) -> str:
        """What a question's box holds."""
        answer = self.given.get(name, "")
        return answer if isinstance(answer, str) else answer.text


@lru_cache(maxsize=128)
def _form(
    base: Lease | None, typed: tuple[tuple[str, str], ...], edited: tuple[tuple[str, str], ...]
) -> Form:
    before: Given = answers_for(base, dict(typed)) if base else dict(typed)
    edits = {name: text for name, text in edited if text != before.get(name, "")}
    given, lease = {**before, **edits}, base
    if edits or not base:
        try:
            lease = lease_from(given, base, before)
        except Incomplete as incomplete:
            return Form(base, edits, given, incomplete.reading, None)
    return Form(base, edits, given, read_all(given, base.scenario if base else None), lease)


def _side(state: State) -> str:
    return "" if state.side == "both" else state.side


def has_lease(state: State) -> bool:
    """False for the untouched example of the paper, from which a new lease takes nothing."""
    return bool(state.scenario.changes().keys() - {"model"} or state.value("offer_period"))


def _lease_in(state: State) -> Lease | None:
    if not has_lease(state):
        return None
    scenario = state.scenario.replace(model="plant")
    today = min(state.optional("offer_period") or usual_period(scenario), longest_period(scenario))
    facts = [key for key in state.text("unknown_facts").split(",") if key in PARAMETERS]
    return Lease(
        scenario,
        today,
        state.optional("part_value"),
        stated_breakdowns=state.optional("stated_breakdowns") or None,
        side=state.side,
        unknown=(*state.unknown, *facts),
        currency=str(state.options.get("currency", "")),
    )


def linked(state: State, form: Form) -> State:
    """The ordinary link to the form's lease, with today's service as the status quo."""
    if not (lease := form.lease):
        return state
    facts = [key for key in lease.unknown if PARAMETERS[key].known_by == "fact"]
    typed = {name: text for name, text in form.given.items() if isinstance(text, str) and text}
    state = state.changed(
        lease.scenario.to_dict()
        | {
            "offer_period": lease.today,
            "part_value": lease.part_value,
            "stated_breakdowns": lease.stated_breakdowns,
            "side": lease.side,
            "unknown": ",".join(key for key in lease.unknown if key not in facts),
            "unknown_facts": ",".join(facts),
            "currency": lease.currency or None,
            "answers": _pack(typed),
            "draft": None,
        }
    )
    return state.changed({"units": ",".join(map(":".join, _units(state, form.reading).items()))})


def _units(state: State, reading: Reading) -> dict[str, str]:
    """The units that times were typed in, for the other pages to keep.

    An interval in months is left to their own choice, which keeps 11 weeks from being 2.54 months.
    """
    units = dict(state.units)
    for name, key, kept in (
        ("length", "lease_length", ("weeks", "months", "years")),
        ("interval", "offer_period", ("weeks",)),
    ):
        if (answer := reading.answers.get(name)) and answer.read:
            units.pop(key, None)
            units |= {key: answer.read.unit} if answer.read.unit in kept else {}
    if reading.answers.keys() & {"gone", "left"}:
        units.pop("lease_length", None)
    return units


def edit(texts: Texts) -> None:
    """Change some answers, and the lease with them if the answers now make one."""
    texts = {name: " ".join(text.split()) for name, text in texts.items()}
    if any(len(text) > LONGEST_ANSWER for text in texts.values()):
        raise ScenarioError(f"An answer has at most {LONGEST_ANSWER} characters. Shorten it.")
    state = session.current()
    form = Form.of(state, texts)
    if not form.lease:
        pending = _pack({"for": state.stamp, **form.edits}) if form.edits else None
        session.change({"draft": pending})
    elif form.base:
        session.put(linked(state, form))
    else:
        opened = session.memory("clauses")
        session.load(form.lease.scenario, {"name": state.text("name")})
        session.put(linked(session.current(), form))
        session.memory("clauses").update(opened)
        if "currency" in state.options and not form.lease.currency:
            session.change({"currency": state.text("currency")})


def _pack(texts: Texts) -> str:
    if len(packed := urlencode(texts, safe="$,/:()'")) > LONGEST:
        raise ScenarioError("The answers are too long for a link. Shorten some of them.")
    return packed


def _unpack(packed: str) -> dict[str, str]:
    pairs = parse_qsl(packed, keep_blank_values=True)
    return {name: " ".join(text.split()) for name, text in pairs if name in QUESTIONS}


def _read_draft(state: State) -> Texts:
    pairs, stamp = dict(parse_qsl(packed := state.text("draft"))), state.stamp
    if pairs.get("of") == stamp:
        return as_texts(pairs, state.scenario if has_lease(state) else None)
    return _unpack(packed) if pairs.get("for") == stamp else {}
