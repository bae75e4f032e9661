"""Which column was taken for what, over the log's first rows. Each can be corrected in place."""

import pandas as pd

from leasepm_core.lease.parameters import Parameter
from leasepm_core.logs.columns.roles import ROLES, find_terms
from leasepm_core.logs.survey import Survey

from ..inputs import fields
from ..inputs.fields import Field
from . import answers
from .source import Log

_ROWS = 3
_ORDER = (
    *("asset", "type", "status", "start", "start_time", "meter", "gap", "arrival"),
    *("end", "end_time", "duration", "count", "unit", "cost", "order"),
)
_ONLY_IF_ASKED = {"status", "unit", "order"}
_KINDS = {"failure": "breakdown", "pm": "service", "end": "end", "ignore": "ignored"}


def draw(log: Log, survey: Survey) -> None:
    """A list for each main role, above what its column holds in the first rows."""
    if not survey.previews:
        return
    lead = _shown_part(log, survey)
    roles, preview = shown_roles(survey, lead), survey.previews[lead].head(_ROWS)
    picks = [answers.column(log, survey, lead, role) for role in roles]
    cells = [_cells(survey, preview, lead, role) for role in roles]
    heads = [ROLES[role] for role in roles]
    if len(survey.previews) > 1:
        heads, picks = ["File or sheet", *heads], [_part_choice(log, survey, lead), *picks]
        cells = [[f"row {number}" for number in preview.index], *cells]
    grid = fields.grid(
        "taken",
        heads,
        [picks, *zip(*cells, strict=True)],
        label="The columns that were taken, and their first rows",
        columns=f"repeat({len(heads)}, minmax(7rem, 14rem))",
    )
    fields.draw("log-taken", [grid])


def shown_roles(survey: Survey, lead: str) -> list[str]:
    """The roles that `draw` shows for a part: those that such a log needs, has or is asked for."""
    filled = {role for role in ROLES if survey.columns.get(lead + role)}
    doubted = {role for role in ROLES if lead + role in _asked_keys(survey)}
    timing = filled | doubted
    if timing & {"start", "end"}:
        needed = {"asset", "start", "end"}
    elif timing & {"meter", "gap"}:
        needed = {"asset", "duration"}
    else:
        needed = {"start", "duration"}
    shown = {"type", "cost"} | needed | (filled - _ONLY_IF_ASKED) | doubted
    return [role for role in _ORDER if role in shown]


def _asked_keys(survey: Survey) -> list[str]:
    return survey.asked if survey.error and survey.error.argument == "columns" else []


def _shown_part(log: Log, survey: Survey) -> str:
    """The prefix of the part that the user chose, or else of the one that is asked about."""
    asked = [key.removesuffix(key.rpartition(":")[2]) for key in _asked_keys(survey)]
    return next(lead for lead in (log.part, *asked, *survey.previews) if lead in survey.previews)


def _part_choice(log: Log, survey: Survey, lead: str) -> Field:
    def save(chosen: str) -> None:
        log.part = chosen

    names = {each: each.removesuffix(":") for each in survey.previews}
    return fields.pick(Parameter("File or sheet", "", key="part"), lead, names, save)


def _cells(survey: Survey, preview: pd.DataFrame, lead: str, role: str) -> list[str]:
    """What the first rows hold for a role. A kind of work comes with the meaning that it got."""
    header = survey.columns.get(lead + role)
    if not header:
        whole_kind = survey.kinds[lead][1] if role == "type" and lead in survey.kinds else None
        return [_KINDS.get(whole_kind or "", "–") for _ in preview.index]
    terms = find_terms(list(preview.columns), header, role)
    texts = []
    for row in preview.itertuples(index=False):
        signed = " ".join(f"{'+' if sign > 0 else '−'} {row[place]}" for sign, place in terms)
        texts.append(signed.removeprefix("+ ")[:60] or "–")
    return [_with_meaning(text, survey) for text in texts] if role == "type" else texts


def _with_meaning(word: str, survey: Survey) -> str:
    _, kind = survey.codes.get(word, (0, None))
    if kind is None or _KINDS[kind] == word.lower():
        return word
    return f"{word} → {_KINDS[kind]}"
