"""One reading of a log, from its tables to its fit, with no look at any other."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from .columns.reading_plan import Part, headers_by_role, settle_parts
from .estimate import cautions
from .estimate.result import Fit
from .estimate.statistics import fit_duration, fit_wear
from .events.copies import one_job_a_row
from .events.history import build_history
from .events.machines import chosen_machines
from .events.meters import find_late_starts
from .events.record import Events
from .events.rows import read_log
from .events.selection import select_by_column, select_by_length
from .events.silences import settle_silences
from .events.slips import settle_long_stops, settle_slips
from .events.stops import join_stops
from .files.table import LogTable
from .ledger import Ledger
from .options import Options


@dataclass(frozen=True)
class Attempt:
    """A fit, and what it was made from."""

    options: Options
    parts: list[Part]
    events: Events
    ledger: Ledger
    fit: Fit


def attempt(tables: Sequence[LogTable], options: Options, *, asks_silence: bool = True) -> Attempt:
    """Apply the rules in their order, and fit what remains, with perfect PMs.

    Without `asks_silence`, time without records is left as it is, unless the options speak of it.
    """
    parts = one_job_a_row(settle_parts(tables, options), options)
    tables = [part.table for part in parts]
    events, ledger = read_log(parts, options)
    chosen = chosen_machines(tables, events.asset, events.asset_names, options, ledger)
    events = find_late_starts(events, options, ledger)
    select_by_column(tables, events, options, ledger)
    # A mistyped end would swallow the stops that follow it, so it is settled first.
    events = join_stops(settle_long_stops(events, options, ledger, chosen), options, ledger, parts)
    select_by_length(events, options, ledger)
    events = settle_slips(events, options, ledger, chosen)
    if asks_silence or options.silence:
        events = settle_silences(events, options, ledger, chosen)
    history = build_history(events, options, ledger, chosen)

    machine = pd.Categorical.from_codes(events.asset, pd.Index(events.asset_names, dtype=object))
    rows = pd.DataFrame({"row": ledger.row_numbers, "machine": machine, "outcome": ledger.outcome})
    if len(parts) > 1:
        rows["part"] = pd.Categorical.from_codes(ledger.part, pd.Index(ledger.parts))
    wear, worn = fit_wear(history), events.layout != "durations"
    about_wear = cautions.about_wear(history, wear, None, events.asset_names) if worn else []
    fit = Fit(
        wear,
        fit_duration(history.repair_times),
        fit_duration(history.pm_times),
        ledger.warnings + about_wear + cautions.about_samples(history),
        list(dict.fromkeys(note for table in tables for note in table.notes)),
        headers_by_role(parts),
        rows,
        history,
        currency=events.currency,
    )
    return Attempt(options, parts, events, ledger, fit)
