"""The form: a few fields under each of six headings."""

from dataclasses import replace

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter, spell
from leasepm_core.plain.questions import QUESTIONS, WEAR, Answer
from leasepm_core.plain.reading import currency_in, read_answer
from leasepm_core.support.units import number_text, percent_text

from ..display import show
from ..display.look import Look, tidy, word
from ..inputs import controls, fields
from ..inputs.fields import Field
from ..state import session
from . import draft
from .draft import Form

SECTIONS = {
    "The lease": ("length", "rent", "currency"),
    "The line": ("hours", "capacity", "demand"),
    "The breakdowns": ("breakdowns", "repair_cost", "repair_time", "repair_spread", "wear"),
    "Today's service": ("interval", "service_cost", "service_time", "off_shift"),
    "The stock": ("value", "holding", "shortage", "store"),
    "What the contract promises": (
        *("uptime", "window", "credit", "credit_cap"),
        *("counts_service", "late_penalty", "late_after", "failure_penalty"),
    ),
}
_MONEY = "{money}"


def draw(form: Form, look: Look) -> None:
    """Every field, with its problem beside it."""
    for heading, names in SECTIONS.items():
        show.header(heading)
        fields.draw(f"start-{names[0]}", [_field(form, name, look) for name in names])


def _field(form: Form, name: str, look: Look) -> Field:
    if name == "currency":
        return controls.bound(name)
    problem = form.unanswered.problems.get(name) if form.unanswered else None
    build = _choice if QUESTIONS[name].choices else _box
    field = build(name, form.answers[name], look)
    return replace(field, shown={**field.shown, "message": draft.unread().get(name, problem)})


def _answer(name: str) -> Answer:
    """As the edits so far have left it."""
    return Form.of(session.current()).answers[name]


def _take_currency(typed: str) -> None:
    """The first currency that is typed becomes the lease's. Another is refused."""
    sign = session.current().options.get("currency")
    if typed and sign is None:
        session.change({"currency": typed})
    elif typed and currency_in(f"1 {sign}") not in ("", typed):
        raise ScenarioError(
            f"The amounts are in {sign}, and we convert nothing. Type this one in {sign}, or "
            "change the currency sign."
        )


def _box(name: str, answer: Answer, look: Look) -> Field:
    """A number and its unit. A new unit keeps the number, as on paper."""
    question, units = QUESTIONS[name], None
    label, unit = question.label, answer.unit.format(money=look.currency)

    def type_in(entry: str, _: float) -> None:
        try:
            typed = read_answer(name, entry, _answer(name).unit)
            _take_currency(currency_in(entry))
        except ScenarioError as refusal:  # a quick typist is in the next box by now
            draft.unread()[name] = str(refusal)
        else:
            draft.edit(name, typed)

    def pick_unit(picked: str) -> None:
        draft.edit(name, replace(_answer(name), unit=picked))

    if len(question.units) > 1:
        names = {each: word(each.removeprefix(_MONEY).strip()) for each in question.units}
        about = Parameter(f"Unit: {label}", "", key=f"{name}:unit")
        units = fields.pick(about, answer.unit, names, pick_unit)
        label += f" ({look.currency})" * answer.unit.startswith(_MONEY)
    empty = "required" if question.required else question.empty
    about = Parameter(label, question.help, key=name)
    field = fields.number(about, answer.number, look, empty=empty, units=units)
    beside = {"unit": unit, "title": f"{label} ({unit})"} if unit and not units else {}
    return replace(field, edit=type_in, shown={**field.shown, **beside, "text": _text(answer)})


def _text(answer: Answer) -> str:
    """A number that was typed, in full. One that was worked out has endless digits: four do."""
    if answer.number is None:
        return ""
    is_typed = tidy(answer.number, 9) == answer.number
    return number_text(answer.number, 9 if is_typed else 4)


def _choice(name: str, answer: Answer, look: Look) -> Field:
    """One of the question's choices, or the link's own value if that is none of them."""
    question = QUESTIONS[name]
    value = question.absent if answer.number is None and not question.required else answer.number
    names = {
        spell(number): choice_words(name, number, look) for number in question.choices.values()
    }
    chosen = None
    if value is not None:
        words = choice_words(name, value, look)
        chosen = next((key for key in names if names[key] == words), spell(value))
        names[chosen] = words
    return fields.pick(
        Parameter(question.label, question.help, key=name),
        chosen,
        names,
        lambda picked: draft.edit(name, Answer(float(picked))),
        segments=question.choices is WEAR,
    )


def choice_words(name: str, value: float, look: Look) -> str:
    """A choice by its name. Another value is described."""
    named = {f"{number:.6g}": words for words, number in QUESTIONS[name].choices.items()}
    words = named.get(f"{value:.6g}")
    if name == "wear":
        return f"{words or 'As given'} ({number_text(value)})"
    if name == "window":
        return words or f"Every {look.time(value)}"
    return words or f"{percent_text(value)} outside working hours"
