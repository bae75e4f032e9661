"""How the log was read, open to correction; the question that it leaves; and every row's fate."""

import streamlit as st

from leasepm_core.logs.estimate.result import Fit
from leasepm_core.logs.ledger import USED
from leasepm_core.logs.survey import Survey
from leasepm_core.support.units import count_text

from ..display import show
from ..display.look import PLAIN
from ..display.tables import Cell, Table
from ..inputs import fields
from ..inputs.fields import Field
from . import answers
from .source import Log

_MOST_ROWS_SHOWN = 200
_MOST_PARTS_SHOWN = 2


def question(log: Log, found: Survey) -> None:
    """What stands in the way of a fit, with the controls that settle it."""
    if found.error:
        (show.warn if found.error.argument else show.error)(found.error.message)
        if asked := answers.asked(log, found, found.error.argument or ""):
            fields.draw("log-question", asked, layout="row")


def columns(log: Log, found: Survey) -> None:
    """The roles that have a column. The others, and the parts after two, are under `details`."""
    for at, lead in enumerate(list(found.previews)[:_MOST_PARTS_SHOWN]):
        if lead and lead not in found.kinds:
            show.caption(lead.removesuffix(":"))
        fields.draw(f"log-columns{at}", _in_use(log, found, lead), layout="row")


def _in_use(log: Log, found: Survey, lead: str) -> list[Field]:
    kind = answers.whole_kind(log, found, lead) if found.fit or lead else []
    return kind + answers.columns(log, found, lead, _roles(found, lead, used=True))


def _roles(found: Survey, lead: str, used: bool) -> list[str]:
    keys = [key for key in found.columns if key.rpartition(":")[0] == lead.removesuffix(":")]
    return [key.removeprefix(lead) for key in keys if bool(found.columns[key]) == used]


def details(log: Log, found: Survey) -> None:
    """Everything else about the reading, folded away unless a question needs it."""
    asked = found.error.argument if found.error else None
    needed = asked is not None and not answers.asked(log, found, asked)
    fit = found.fit
    label = f"How the log was read: {_tally(fit)}" if fit else "How the log is read"
    if not (found.previews or found.sheets):
        return
    with st.expander(show.literal(label), expanded=needed):
        if len(found.sheets) > 1:
            answers.sheets(log, found)
        if asked in ("machines", "where"):
            answers.machines(log, found)
        for at, (lead, preview) in enumerate(found.previews.items()):
            top = preview.iloc[:5, :30]
            titles = [(title, None) for title in (lead.removesuffix(":") or "Row", *top.columns)]
            show.table(Table("The first rows", titles, list(top.itertuples(name=None))))
            picks = _in_use(log, found, lead) if at >= _MOST_PARTS_SHOWN else []
            picks += answers.columns(log, found, lead, _roles(found, lead, used=False))
            fields.draw(f"log-roles{at}", picks, layout="row")
        settings = [answers.setting(log, name) for name in answers.SETTINGS if name != asked]
        words = [] if asked in ("codes", "statuses") else answers.meanings(log, found)
        fields.draw("log-settings", words + settings, layout="row")
        with st.container(horizontal=True):
            answers.date(log, "since")
            answers.date(log, "until")
        if fit:
            _account(fit)


def _tally(fit: Fit) -> str:
    counts = fit.rows["outcome"].value_counts()
    left, merged = (int(counts.filter(like=words).sum()) for words in ("left out", "merged"))
    more = f", {left:,} left out" * bool(left) + f", {merged:,} merged" * bool(merged)
    return f"{count_text(len(fit.rows) - left, 'row')} used{more}"


def _account(fit: Fit) -> None:
    if fit.notes:
        show.caption(" ".join(fit.notes))
    counts = fit.rows["outcome"].value_counts()
    rows: list[list[Cell]] = [
        [str(outcome)[0].upper() + str(outcome)[1:], count]
        for outcome, count in counts.items()
        if count
    ]
    show.table(Table("Rows by outcome", [("Outcome", None), ("Rows", PLAIN)], rows))
    titles = [(str(title).capitalize(), None) for title in fit.rows.columns]
    if len(others := fit.rows[fit.rows["outcome"] != USED]):
        first = f" (the first {_MOST_ROWS_SHOWN})" * (len(others) > _MOST_ROWS_SHOWN)
        with show.fold(f"Rows not fully used{first}"):
            listed = others.head(_MOST_ROWS_SHOWN).to_numpy().tolist()
            show.table(Table("Rows not fully used", titles, listed))
    show.download_csv(
        "Every row's outcome (CSV)",
        "log-rows",
        lambda: Table("Rows", titles, fit.rows.to_numpy().tolist()),
    )
