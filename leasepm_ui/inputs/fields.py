"""The kinds of field. Each shows a value, and hands an edit to its `save`.

A `save` may raise `ScenarioError`. The entry then stays in its box, above the message. Several
edits may come before the page is drawn again, so a `save` builds on `session.current()`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from leasepm_core.lease.parameters import Parameter
from leasepm_core.support.currency import currency_of

from ..display.look import Look, named, tidy
from ..state import session
from ..state.links import KEYS
from . import reading, sliders
from .panel import Edit, Field, draw
from .reading import Entered, box_text
from .refusals import Unclear

__all__ = ["Field", "Unclear", "box_text", "draw"]

Save: TypeAlias = Callable[[Any], None]
Actions: TypeAlias = Mapping[str, Callable[[], object]]
"""What each of some buttons does, by its label."""


def _field(
    kind: str,
    parameter: Parameter,
    edit: Edit,
    held: object,
    parts: Sequence[Field] = (),
    **shown: Any,
) -> Field:
    words = {"kind": kind, "label": parameter.label, "help": parameter.help}
    return Field(parameter.key, words | shown, edit, parts, held)


def number(
    parameter: Parameter,
    value: float | None,
    look: Look,
    *,
    empty: str | None = None,
    slider: bool = False,
    disabled: bool = False,
    save: Save | None = None,
    problem: str | None = None,
    units: Field | None = None,
    note: str = "",
    doubt: float = 1.0,
    save_range: Callable[[float, float], None] | None = None,
    changes_of: float | None = None,
) -> Field:
    """A box for a quantity, perhaps with a slider and a choice of `units`.

    `empty` says what an empty box means, where one is allowed. Without `save`, the parameter's
    key is one of the link's. With `save_range`, the box takes a range too: that gets each typed
    value with its factor of `doubt`, and `save` the slider's, which leaves the doubt as it is.
    With `changes_of`, an entry such as “+600” is a change of that amount.
    """
    key = parameter.key
    if not units and reading.is_timed(parameter):
        look = replace(look, time_unit=_unit(parameter, value, look))
    measure = look.of(parameter)
    store = save or (lambda stored: session.change({key: stored}))

    def take(typed: Entered, currency: str = "") -> None:
        stored = reading.within_limits(parameter, measure, typed.value)
        if save_range:
            save_range(stored, typed.doubt)
        else:
            store(stored)
        if currency:
            session.change({"currency": currency})
        if typed.unit:
            session.keep_unit(key, typed.unit)
        session.memory("assumed")[key] = stored, typed.note
        sliders.start_afresh(key)

    def type_in(entry: str, scale: float) -> None:
        if empty and reading.is_blank(parameter, entry, empty):
            store(None)
            return
        scenario = session.current().scenario
        typed = None
        if changes_of is not None:
            typed = reading.read_as_a_change(parameter, entry, scale, scenario, changes_of)
        typed = typed or reading.read(parameter, entry, scale, scenario, ranges=bool(save_range))
        _in_our_currency(key, typed, take)

    noted, assumed = session.memory("assumed").get(key, (None, ""))
    shown = None if value is None else tidy(value * measure.scale)
    shared = {
        "title": measure.title(named(parameter)),
        "scale": measure.scale,
        "disabled": disabled,
    }
    parts = [units] if units else []
    if slider:
        parts.append(sliders.field(parameter, measure, value, store, doubt=doubt, **shared))
    return _field(
        "number",
        parameter,
        type_in,
        (value, doubt),
        parts,
        text="" if shown is None else box_text(shown, doubt),
        symbol=parameter.symbol,
        unit="" if units else measure.unit,
        empty=empty,
        message=problem,
        note=assumed if assumed and noted == value else note,
        **shared,
    )


def _in_our_currency(key: str, typed: Entered, take: Callable[[Entered, str], None]) -> None:
    """The first amount's currency becomes the lease's. Another one after that is asked about."""
    state = session.current()
    sign, others = state.text("currency"), state.scenario.changes().keys() - {key}
    has_amounts = any("{money}" in KEYS[other].unit for other in others)
    if typed.currency in ("", sign, currency_of(sign)):
        take(typed, "")
    elif not state.lease.currency and not has_amounts:
        take(typed, typed.currency)
    else:
        meanings = {
            f"This one is in {sign} too": partial(take, typed, ""),
            f"All are in {typed.currency}": partial(take, typed, typed.currency),
        }
        raise Unclear(f"The amounts are in {sign}, and nothing is converted.", meanings)


def _unit(parameter: Parameter, value: float | None, look: Look) -> str:
    """The unit that the user gave this time. A running interval is always in hours."""
    if look.time_unit:
        return look.time_unit
    given = session.current().units.get(parameter.key)
    if parameter.key in reading.INTERVALS and (look.running or (value and not given)):
        return look.period_unit(value or 0.0)
    return given or parameter.time_unit


def pick(
    parameter: Parameter,
    value: str | None,
    names: Mapping[str, str],
    save: Save,
    *,
    segments: bool = False,
    empty: str = "Choose",
    note: str = "",
) -> Field:
    """One of `names`, from a list or from a row of buttons."""

    def edit(entry: str, _: float) -> None:
        if entry in names:
            save(entry)

    kind, chosen = "segments" if segments else "list", value if value in names else None
    return _field(
        kind, parameter, edit, chosen, value=chosen, names=[*names.items()], empty=empty, note=note
    )


def switch(parameter: Parameter, value: bool, save: Save, *, disabled: bool = False) -> Field:
    """On or off."""

    def edit(entry: str, _: float) -> None:
        save(entry == "true")

    return _field("switch", parameter, edit, value, value=value, disabled=disabled)


def box(
    parameter: Parameter,
    text: str,
    enter: Callable[[str], None],
    *,
    unit: str = "",
    empty: str = "",
    note: str = "",
    problem: str | None = None,
    choices: Iterable[tuple[str, str]] = (),
    units: Field | None = None,
) -> Field:
    """A box whose entry `enter` reads. `choices` are buttons, each with an entry that it makes."""
    return _field(
        "text",
        parameter,
        lambda entry, _: enter(entry),
        text,
        [units] if units else [],
        text=text,
        title=f"{parameter.label} ({unit})" if unit else parameter.label,
        unit="" if units else unit,
        empty=empty,
        note=note,
        message=problem,
        answers=[[label, parameter.key, entry] for label, entry in choices],
    )


def text(parameter: Parameter, value: str, save: Save) -> Field:
    """A line of the user's words."""
    return box(parameter, value, save)


def action(
    label: str, help: str, act: Callable[[], object], *, key: str = "", name: str | None = None
) -> Field:
    """A small button. `name` is what a screen reader calls it, if its label will not do."""

    def edit(*_: object) -> None:
        act()

    return Field(key or label, {"kind": "action", "label": label, "help": help, "name": name}, edit)


def line(key: str, words: str, actions: Actions | None = None) -> Field:
    """A short sentence, and small buttons after it."""
    buttons = [
        action(label, "", act, key=f"{key}:{label}") for label, act in (actions or {}).items()
    ]
    return Field(key, {"kind": "line", "label": words}, parts=buttons)


def chips(key: str, actions: Actions, lead: str = "Add") -> Field:
    """A small button for each thing that can be added."""
    return line(key, lead if actions else "", actions)


def fold(label: str, fields: Sequence[Field], *, opened: bool = False, summary: str = "") -> Field:
    """Fields under a heading that opens without a run of the page. Closed, it has a `summary`."""
    shown = {"kind": "fold", "label": label, "open": opened, "summary": summary}
    return Field(label, shown, parts=fields)


def grid(
    key: str,
    heads: Sequence[str],
    rows: Sequence[Sequence[Field | str]],
    *,
    label: str = "",
    columns: str = "",
    below: Sequence[Field] = (),
) -> Field:
    """A table of fields and words, with lines `below` it. `columns` are its widths in CSS."""

    def cell(place: str, content: Field | str, role: str = "") -> Field:
        if isinstance(content, Field):
            return content
        return Field(f"{key}:{place}", {"kind": "cell", "label": content, "role": role})

    cells = [cell(f"head{at}", head, "heading") for at, head in enumerate(heads)]
    for down, row in enumerate(rows):
        cells += [cell(f"{down}.{at}", content) for at, content in enumerate(row)]
    columns = columns or f"repeat({len(heads)}, minmax(0, 1fr))"
    shown = {"kind": "grid", "label": label or ", ".join(filter(None, heads)), "columns": columns}
    return Field(key, shown, parts=[*cells, *below])
