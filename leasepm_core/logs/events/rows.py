"""A log's rows as events: which machine, failure or PM, when, for how long, at what cost."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import PurePath
from typing import Any

import numpy as np

from ...support.arrays import Array
from ...support.errors import LogError, quoted
from ..columns.machine_column import other_names
from ..columns.reading_plan import Part, about, by_column, settle_parts
from ..columns.roles import Roles
from ..files.table import LogTable
from ..language.meanings import FAILURE, IGNORE, KINDS, PM, header_meanings, name_key
from ..ledger import Caveat, Ledger
from ..options import LogQuestion, Options, listed
from ..values.amounts import currency_of, read_costs
from ..values.arrivals import read_arrivals
from ..values.dates import DAY
from ..values.job_times import SECONDS_A_MONTH, read_times
from .kinds import ask_statuses, check_ends, leave_out_undone, read_kinds
from .machines import filled_down, merge_names, read_machines
from .meters import continue_meters
from .record import Events
from .repeats import drop_duplicates
from .row_meanings import leave_out_plans, settle_row_meaning
from .stops import shared_orders

__all__ = [
    "SECONDS_A_MONTH",
    "Events",
    "Options",
    "name_key",
    "read_events",
    "read_log",
    "settle_roles",
]
_UNNAMED = "the machine"


def settle_roles(table: LogTable, options: Options) -> Roles:
    """The roles in a log of one part, or the question that must be answered first."""
    return settle_parts([table], options)[0].roles


def read_events(table: LogTable, roles: Roles, options: Options, ledger: Ledger) -> Events:
    """`read_log` for one table, whose account goes into `ledger`."""
    kind = None if "type" in roles else settle_parts([table], options)[0].kind
    events, account = read_log([Part(table, roles, kind)], options)
    vars(ledger).update(vars(account))
    return events


def read_log(parts: Sequence[Part], options: Options) -> tuple[Events, Ledger]:
    """Read every row, and leave out those that cannot count, each with its reason."""
    tables = [part.table for part in parts]
    if len({part.layout for part in parts}) > 1:
        raise LogError(
            f"The parts {listed(table.name for table in tables)} do not all have dates, or all "
            "running times. Choose the same kind of column in each.",
            "columns",
        )
    ledgers, pieces, currencies = [Ledger(t.row_numbers) for t in tables], [], set()
    for part, ledger in zip(parts, ledgers, strict=True):
        with about(part.table, tables):
            piece = _read_part(part, options, ledger, parts)
            cost, named = _costs(part, options, ledger)
        pieces.append(replace(piece, cost=cost))
        currencies |= named
    ledger = Ledger.joined(ledgers, [table.name for table in tables])
    events = _joined(parts, pieces, ledger)
    if len(currencies) > 1:
        mixed = listed(sorted(currencies))
        ledger.warnings.append(Caveat(f"The costs are not used, since they mix {mixed}."))
        events = replace(events, cost=None)
    elif currencies:
        events = replace(events, currency=currencies.pop())
    events = events.sorted()
    leave_out_plans(events, ledger)
    if events.layout != "durations" and events.has_ties(events.in_order(ledger.used)):
        keys = events.asset * len(KINDS) + events.kind
        drop_duplicates(parts, keys, events.start, events.has_times, ledger)
    return events, ledger


def _read_part(part: Part, options: Options, ledger: Ledger, parts: Sequence[Part]) -> Events:
    columns = part.columns
    ledger.warnings += part.warnings
    if ledger.cannot_spare(part.table.overlong):
        raise LogError(
            f"There are more cells than the header has in {ledger.name(part.table.overlong)}. "
            "Quote the text and the numbers that hold the separator, or name every column."
        )
    ledger.leave_out(part.table.overlong, "unreadable: more cells than the header", doubtful=True)
    unknown_status = leave_out_undone(columns, options.statuses, ledger, options.codes)
    asset, names = np.zeros(ledger.size, dtype=np.intp), [_UNNAMED]
    if "asset" in columns and part.layout != "durations":
        asset, names = read_machines(filled_down(columns["asset"], ledger), options.names, ledger)
    elif "asset" in columns:
        asset, names = merge_names(columns["asset"].cells, columns["asset"].codes, ledger)
    start, length, timed = read_times(part, asset, options, ledger, parts)
    if "type" in columns:
        kinds = filled_down(columns["type"], ledger)
        kind = read_kinds(kinds, options.codes, ledger, part)
    else:
        kind = np.full(ledger.size, KINDS.index(part.kind or FAILURE))
        ledger.leave_out(kind == KINDS.index(IGNORE), "its kind of work is ignored")
    if (unknown_status & ledger.used).any():
        raise ask_statuses(columns["status"], unknown_status & ledger.used)
    arrival = read_arrivals(part, start, options.date_order, ledger)
    events = Events(part.layout, asset, names, kind, start, length, timed=timed, arrival=arrival)
    events = _services_from_arrival(events, ledger)
    events = settle_row_meaning(events, part, options, ledger)
    if "meter" in columns and part.layout == "meter":
        events = continue_meters(events, part, options, ledger)
    if "type" in columns:
        check_ends(events, kinds, options.codes, ledger)
    if part.layout == "dated" and "asset" in columns:
        _check_lengths(part, events, ledger)
    return replace(events, order=shared_orders(events, columns.get("order"), ledger))


def _services_from_arrival(events: Events, ledger: Ledger) -> Events:
    """Where services are ordered days ahead, the machine runs until the technician comes."""
    if events.arrival is None:
        return events
    wait = events.arrival - events.start
    services = ledger.used & events.of(PM) & np.isfinite(wait)
    if not services.any() or np.median(wait[services]) <= DAY:
        return events
    ledger.warn(services, "A service was taken to begin when the technician came, in {}.")
    return replace(
        events,
        start=np.where(services, events.arrival, events.start),
        length=np.where(services & (events.length >= wait), events.length - wait, events.length),
    )


def _check_lengths(part: Part, events: Events, ledger: Ledger) -> None:
    """Durations that leave a machine standing most of the time are something else."""
    roles = [role for role in ("end", "duration") if role in part.roles]
    known = ledger.used & np.isfinite(events.length)
    if known.sum() < 8 or part.given & {*roles}:
        return
    machines = np.count_nonzero(np.bincount(events.asset[known]))
    typical_gap = machines * np.ptp(events.start[known]) / known.sum()
    if typical_gap and (events.length[known] > typical_gap / 2).mean() > 0.5:
        names = [column.header for column in other_names(part.guess)] if part.guess else []
        lead = (
            f"By {listed(part.columns[role].header for role in roles)}, the machines would stand "
            "still most of the time. Say which column gives the end of the stop or its duration, "
            "if any does."
        )
        if names:
            lead += f" Or choose the machine's column among {listed(names)}."
        raise LogQuestion(lead, "columns", roles, [by_column("asset", name) for name in names[:3]])


def _costs(part: Part, options: Options, ledger: Ledger) -> tuple[Array | None, set[str]]:
    """Each row's cost, and the currencies that are named."""
    if not (column := part.columns.get("cost")):
        return None, set()
    costs, bad = np.full(ledger.size, np.nan), np.zeros(ledger.size, dtype=bool)
    currencies: set[str] = set()
    for sign, term in (terms := part.terms("cost")):
        values, unread, named, warnings = read_costs(term, options.decimal, part.table.separator)
        added = np.nan_to_num(costs) + values if sign > 0 else costs - values
        costs, bad, currencies = (
            np.where(np.isnan(values), costs, added),
            bad | unread,
            currencies | named,
        )
        ledger.warnings += warnings
    costs[bad] = np.nan
    ledger.warn(bad, "The cost is unreadable, so only the job counts, in {}.")
    for other in part.table.columns:
        if other is not column and header_meanings(other.header) == {"currency"}:
            used = other.counts(ledger.used & np.isfinite(costs)).keys() - {""}
            currencies |= {currency_of(name) or name for name in used}
    piece = len(terms) == 1 and header_meanings(column.header) & {"part", "labour"}
    if piece and "cost" not in part.given:
        ledger.warnings.append(Caveat(f"The costs are those of {quoted(column.header)} alone."))
    if part.shared_by is not None:
        costs /= part.shared_by
        shared = (part.shared_by > 1) & (costs > 0)
        ledger.warn(shared, "The cost of a job on several machines was split evenly, in {}.")
    return costs, currencies


def _joined(parts: Sequence[Part], pieces: list[Events], ledger: Ledger) -> Events:
    """The events of a log's parts as one, with each machine under one name."""
    spelled = _machines_by_part(parts, pieces, ledger)
    if len(pieces) == 1:
        return pieces[0]
    offsets = np.cumsum([0, *map(len, spelled[:-1])])
    codes = np.concatenate([p.asset + offset for p, offset in zip(pieces, offsets, strict=True)])
    asset, names = merge_names([name for each in spelled for name in each], codes, ledger)

    def end_to_end(field: str) -> Any:
        return np.concatenate([_or_unknown(getattr(piece, field), piece) for piece in pieces])

    orders = [
        np.full(piece.kind.size, -1) if piece.order is None else piece.order * len(pieces) + at
        for at, piece in enumerate(pieces)
    ]
    return Events(
        layout=pieces[0].layout,
        asset=asset,
        asset_names=names,
        kind=end_to_end("kind"),
        start=end_to_end("start"),
        length=end_to_end("length"),
        cost=end_to_end("cost"),
        timed=end_to_end("has_times"),
        order=np.concatenate(orders),
        arrival=end_to_end("arrival"),
    )


def _or_unknown(values: Array | None, events: Events) -> Array:
    return np.full(events.kind.size, np.nan) if values is None else values


def _machines_by_part(
    parts: Sequence[Part], pieces: list[Events], ledger: Ledger
) -> list[list[str]]:
    """The names of each part's machines, also for a part that has no column for them."""
    named = ["asset" in part.roles for part in parts]
    if all(named) or pieces[0].layout == "durations":
        return [piece.asset_names for piece in pieces]
    if not any(named) and any(len(piece.asset_names) > 1 for piece in pieces):  # life tables
        return [
            [f"{name} of {part.table.name}" for name in piece.asset_names]
            for part, piece in zip(parts, pieces, strict=True)
        ]
    return _unnamed_machines(parts, pieces, ledger)


def _unnamed_machines(
    parts: Sequence[Part], pieces: list[Events], ledger: Ledger
) -> list[list[str]]:
    """Parts that name no machine are one machine's, unless their failures overlap in time."""
    named = [p.asset_names for part, p in zip(parts, pieces, strict=True) if "asset" in part.roles]
    if len({name for names in named for name in names}) > 1:
        lacking = [part.table.name for part in parts if "asset" not in part.roles]
        raise LogQuestion(
            f"No column of {listed(lacking)} seems to name the machine (asset). Say which does.",
            "columns",
            [f"{name}:asset" for name in lacking],
        )
    failed = [
        piece.start[ledger.used[ledger.part == at] & piece.of(FAILURE)]
        for at, piece in enumerate(pieces)
    ]
    spans = sorted((times.min(), times.max()) for times in failed if times.size)
    if any(later[0] < earlier[1] for earlier, later in pairwise(spans)):
        ledger.warnings.append("No column names the machine, so each part was taken as one.")
        return [[PurePath(part.table.name).stem] for part in parts]
    ledger.warnings.append(Caveat("The log names no machine, so all rows were taken as one."))
    return [named[0] if named else [_UNNAMED]] * len(parts)
