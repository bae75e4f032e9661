"""Events as the machine's history: its cycles between PMs, and its age at each failure."""

import datetime as dt
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from ...support.arrays import Array, Index, Mask
from ...support.errors import LogError, quoted
from ..language.meanings import END, FAILURE, PM
from ..ledger import Caveat, Ledger
from ..options import Options, listed
from ..values.dates import DAY, date_text
from ..values.job_times import SECONDS_A_MONTH
from .record import Events

_DURATION_ONLY = "used for its duration only"


@dataclass(frozen=True)
class History:
    """Times are months. Cycles are in order, machine by machine, and so are the ages."""

    ages: Array
    """The running time since the last PM, at each failure whose age is known."""
    cycle_lengths: Array
    cycle_failures: Index
    cycle_asset: Index
    repair_times: Array
    pm_times: Array
    repair_costs: Array = field(default_factory=lambda: np.empty(0))
    pm_costs: Array = field(default_factory=lambda: np.empty(0))
    dated: bool = False
    """Whether the ages are calendar time."""
    service_gaps: Array = field(default_factory=lambda: np.empty(0))
    """The lengths of the cycles that both begin and end at a PM."""
    stops: pd.DataFrame | None = None
    """Each failure and PM that counts, by machine and start: `machine`, `pm`, `start`, `length`
    (both in seconds, as in `Events`), `cost`, the `place` of its first row, and whether it is
    `aged`, a failure of known age."""
    watched: pd.DataFrame | None = None
    """For each `machine`, the `first` and `last` moment of the stretch whose cycles count."""
    entry_ages: Array | None = None
    """In a log of used machines without PMs, the age at which each one's records begin."""
    after_service: Mask | None = None
    """For each cycle, whether it begins at a PM."""
    gap_asset: Index | None = None
    """For each of the `service_gaps`, its machine."""

    @property
    def median_gap(self) -> float | None:
        """The median running time between PMs. None if no machine has two."""
        return float(np.median(self.service_gaps)) if self.service_gaps.size else None

    @property
    def has_services(self) -> bool:
        """Whether the log holds any PM."""
        return self.stops is not None and bool(self.stops["pm"].any())

    @property
    def machine_names(self) -> list[str]:
        """The name for each number in `cycle_asset`."""
        return [] if self.stops is None else self.stops["machine"].cat.categories.tolist()

    def of_machine(self, number: int) -> "History":
        """One machine's cycles and stops. The samples of durations and costs stay the fleet's."""
        name, own = self.machine_names[number], self.cycle_asset == number
        own_gaps = np.asarray(self.gap_asset == number)

        def own_rows(table: pd.DataFrame | None) -> pd.DataFrame | None:
            return None if table is None else table[table["machine"] == name]

        return replace(
            self,
            ages=self.ages[own.repeat(self.cycle_failures)],
            cycle_lengths=self.cycle_lengths[own],
            cycle_failures=self.cycle_failures[own],
            cycle_asset=self.cycle_asset[own],
            service_gaps=self.service_gaps[own_gaps],
            stops=own_rows(self.stops),
            watched=own_rows(self.watched),
            entry_ages=None if self.entry_ages is None else self.entry_ages[own],
            after_service=None if self.after_service is None else self.after_service[own],
            gap_asset=np.full(own_gaps.sum(), number),
        )


def build_history(
    events: Events, options: Options, ledger: Ledger, chosen: Mask | None = None
) -> History:
    """Apply the rules for ages, and note each row that they touch.

    Only the `chosen` rows are fitted, but all say how long the machines were observed.
    """
    length = events.length.copy()
    cost = np.full(ledger.size, np.nan) if events.cost is None else events.cost.copy()
    since, until = observation(events, options)
    if since is not None:
        ledger.leave_out(events.start < since, "before the start date", doubtful=True)
    if until is not None:
        ledger.leave_out(events.start > until, "after the end of observation", doubtful=True)
    closes = np.full(len(events.asset_names), -np.inf)
    marked = ledger.used & events.of(END)
    np.maximum.at(closes, events.asset[marked], events.start[marked])
    closes[np.isinf(closes)] = np.inf
    if events.closes is not None:
        closes = np.minimum(closes, events.closes)
    ledger.leave_out(events.start > closes[events.asset], "after the end of observation")
    rows = merge_pms_with_failures(events, length, cost, options, ledger)
    if until is None and rows.size:
        until = float((events.start + np.fmax(length, 0)).max(where=ledger.used, initial=-np.inf))
    if chosen is not None and not chosen.all():
        ledger.note(~chosen, "left out, its machine is not chosen")
        ledger.used, rows = ledger.used & chosen, rows[chosen[rows]]
    if until is None or not rows.size:
        raise LogError(f"No row can be used. {' '.join(ledger.warnings)[:900]} Check the columns.")

    def known(values: Array, kind: str) -> Array:
        return values.compress(ledger.used & events.of(kind) & ~np.isnan(values))

    jobs = replace(
        events,
        asset=events.asset[rows],
        kind=events.kind[rows],
        start=events.start[rows],
        length=length[rows],
        cost=cost[rows],
    )
    nothing = np.empty(0)
    history = History(nothing, nothing, rows[:0], rows[:0], nothing, nothing)
    aged = np.zeros(rows.size, dtype=bool)
    if events.layout != "durations":
        history, aged = _cycles(jobs, rows, (since, until), closes, ledger)
    stops = pd.DataFrame(
        {
            "machine": _named(events, jobs.asset),
            "pm": jobs.of(PM),
            "start": jobs.start,
            "length": jobs.length,
            "cost": jobs.cost,
            "place": rows,
            "aged": aged,
        },
        copy=False,
    )
    return replace(
        history,
        repair_times=known(length, FAILURE) / SECONDS_A_MONTH,
        pm_times=known(length, PM) / SECONDS_A_MONTH,
        repair_costs=known(cost, FAILURE),
        pm_costs=known(cost, PM),
        dated=events.layout == "dated",
        stops=stops[~jobs.of(END)].reset_index(drop=True) if marked.any() else stops,
    )


def _named(events: Events, asset: Index) -> "pd.Categorical[str]":
    return pd.Categorical.from_codes(asset, pd.Index(events.asset_names, dtype=object))


def observation(events: Events, options: Options) -> tuple[float | None, float | None]:
    """The first and the last moment that the user gave, for a dated log."""
    if events.layout != "dated":
        return None, None
    return _moment(options.since, "since", 0), _moment(options.until, "until", DAY)


def _moment(value: object, argument: str, into_day: float) -> float | None:
    """A date or time given by the user. `into_day` places a bare date within its day."""
    if value is None:
        return None
    text = str(value).strip()
    try:
        moment = dt.datetime.fromisoformat(text)
    except ValueError:
        raise LogError(f"Write the date {quoted(value)} as YYYY-MM-DD.", argument) from None
    seconds = moment.replace(tzinfo=moment.tzinfo or dt.UTC).timestamp()
    return seconds + into_day * (len(text) <= len("YYYY-MM-DD"))


def merge_pms_with_failures(
    events: Events, length: Array, cost: Array, options: Options, ledger: Ledger
) -> Index:
    """A PM that starts with a failure of its machine is that failure's repair.

    A day is too long to say so, unless both have one order number or the user says it.
    Returns the rows that remain, in order.
    """
    if events.layout == "durations":
        return np.flatnonzero(ledger.used)
    rows = events.in_order(ledger.used)
    if not events.has_ties(rows):
        return rows
    rows, moment = _in_order(events, rows, length)
    leader = rows[np.flatnonzero(np.diff(moment, prepend=0))][moment - 1]
    twin = events.of(PM)[rows] & events.of(FAILURE)[leader]
    if events.layout == "dated" and options.same_day != "repair" and twin.any():
        sure = events.has_times[rows]
        if events.order is not None:
            sure |= (events.order[rows] == events.order[leader]) & (events.order[rows] >= 0)
        ledger.warn(
            ledger.mask(rows[twin & ~sure]),
            "A service on the same day as a breakdown was taken to follow it, and to renew the "
            "machine, in {}.",
        )
        twin &= sure
    for values in (length, cost):
        lacking = twin & np.isnan(values[leader])
        values[leader[lacking]] = values[rows[lacking]]
    ledger.leave_out(
        ledger.mask(rows[twin]),
        "a service (PM) that starts at the same time as a breakdown, and so is taken as its repair",
    )
    return rows[~twin]


def _in_order(events: Events, rows: Index, length: Array) -> tuple[Index, Index]:
    """The rows by machine, start, kind and length; and a count, from 1, of machines' starts.

    Sorting on the last two keys is slow, so only rows that start together get it.
    """
    new = np.diff(events.asset[rows], prepend=-1) != 0
    new[1:] |= np.diff(events.start[rows]) != 0
    moment = new.cumsum()
    shared = np.bincount(moment)[moment] > 1
    tied, rows = rows[shared], rows.copy()
    rows[shared] = tied[np.lexsort((tied, length[tied], events.kind[tied], moment[shared]))]
    return rows, moment


def _cycles(
    events: Events,
    rows: Index,
    observed: tuple[float | None, float],
    closes: Array,
    ledger: Ledger,
) -> tuple[History, Mask]:
    """The history of the wear alone, and which of the rows are failures of known age.

    `events` has only these `rows`, in their order.
    """
    asset, start, length = events.asset, events.start, np.fmax(events.length, 0)
    is_pm, is_failure = events.of(PM), events.of(FAILURE)
    first = np.diff(asset, prepend=-1) != 0
    last = np.roll(first, -1)
    entries, dated, (since, until) = None, events.layout == "dated", observed
    if events.layout == "meter":
        ran, closing = (
            start,
            np.where(np.isinf(closes[asset[last]]), start[last], closes[asset[last]]),
        )
        late = np.zeros(rows.size, dtype=bool) if events.late is None else events.late[asset]
        known = ~late | ~is_pm.any()
        if late.any() and known.all():  # with no PM at all, the reading is the age
            entries = np.where(late, start, 0)[first]
    else:
        ran, closing = _running_time(events, rows, length, observed, closes, ledger)
        known = _age_is_known(events, asset, is_pm, observed[0], ledger)

    # A cycle opens at each PM, and before each machine's first row.
    cycle = np.cumsum(first.astype(int) + is_pm) - 1
    opens = np.zeros(cycle[-1] + 1) if entries is None else entries
    pms = np.flatnonzero(is_pm)
    opens[cycle[pms]] = ran[pms]
    ends, counts = np.zeros_like(opens), np.ones(opens.size, dtype=bool)
    ends[cycle[pms] - 1], ends[cycle[last]] = ran[pms], closing
    opening = cycle[first] - is_pm[first]
    counts[opening] = known[first]
    owner = asset[first].repeat(np.diff(opening, append=opens.size))

    age, counted = ran - opens[cycle], counts[cycle]
    unaged = (
        "Breakdowns before a machine's first service (PM) have no known age, and count for "
        "durations only: {}."
    )
    if dated:
        unaged += " Give the date on which the machines were new to use them."
    ledger.warn(ledger.mask(rows[is_failure & ~counted]), unaged, _DURATION_ONLY)
    at_zero = is_failure & counted & (age < 1e-3)
    ledger.warn(
        ledger.mask(rows[at_zero]),
        "Breakdowns with no running time since the records began or the machine had a service "
        "count for durations only: {}.",
        _DURATION_ONLY,
    )
    aged = is_failure & counted & ~at_zero
    counts &= ends > opens
    failures = np.bincount(cycle.compress(aged), minlength=opens.size)
    lengths = (ends - opens) / SECONDS_A_MONTH
    after_service = counts.copy()
    after_service[opening] = False
    between = after_service.copy()
    between[cycle[last]] = False

    new = opens[opening] if not dated else start[first] if since is None else since
    begins = np.where(known[first], new, np.inf)
    renewed = np.where(is_pm, start + length * dated, np.inf)
    begins = np.minimum(begins, np.minimum.reduceat(renewed, np.flatnonzero(first)))
    finishes = np.minimum(closes[asset[last]], until) if dated else closing
    watched = {"machine": _named(events, asset[first]), "first": begins, "last": finishes}
    return History(
        age.compress(aged) / SECONDS_A_MONTH,
        lengths[counts],
        failures[counts],
        owner[counts],
        np.empty(0),
        np.empty(0),
        service_gaps=lengths[between],
        watched=pd.DataFrame(watched)[begins < finishes],
        entry_ages=None if entries is None else entries[counts] / SECONDS_A_MONTH,
        after_service=after_service[counts],
        gap_asset=owner[between],
    ), aged


def _running_time(
    events: Events,
    rows: Index,
    length: Array,
    observed: tuple[float | None, float],
    closes: Array,
    ledger: Ledger,
) -> tuple[Array, Array]:
    """The running time at each row, and at each machine's end. Overlapping stops count once."""
    (since, until), asset, start = observed, events.asset, events.start
    first = np.diff(asset, prepend=-1) != 0
    last = np.roll(first, -1)
    back: Array = start + length
    if (np.diff(back) < 0)[~last[:-1]].any():
        back = np.asarray(pd.Series(back).groupby(asset).cummax())
    up_since = np.where(first, start if since is None else since, np.roll(back, 1))
    ledger.warn(
        ledger.mask(rows[(start < up_since - 1) & (start != np.roll(start, 1))]),
        "Work starts while an earlier stop of the same machine is still going on in {}.",
    )
    up = np.maximum(start - up_since, 0)
    total = up.cumsum()
    ran = total - (total - up)[first].repeat(np.diff(np.flatnonzero(last), prepend=-1))
    idle = np.maximum(np.minimum(closes[asset[last]], until) - back[last], 0)
    usual = ran[last] / np.maximum(np.bincount(asset)[asset[last]] - 1, 1)
    long = (idle > 365 * DAY) & (idle > ran[last]) | (idle > 12 * usual) & (usual > 0)
    if (quiet := long & np.isinf(closes[asset[last]])).any():
        names = listed(events.asset_names[at] for at in asset[last][quiet])
        warning = (
            f"The records of {names} stop long before {date_text(until)}, which "
            "counts as running without a breakdown. If a machine was retired, add a row of the "
            "kind “end” on that date."
        )
        ledger.warnings.append(Caveat(warning))
    return ran, ran[last] + idle


def _age_is_known(
    events: Events, asset: Index, is_pm: Mask, since: float | None, ledger: Ledger
) -> Mask:
    """For each row, whether its machine's age is known before the first PM."""
    if since is not None:
        return np.ones(asset.size, dtype=bool)
    never = np.bincount(asset, is_pm) == 0
    if names := [events.asset_names[at] for at in np.flatnonzero(never & (np.bincount(asset) > 0))]:
        warning = (
            f"No service (PM) is logged for {listed(names)}: taken as new at the first record."
        )
        ledger.warnings.append(Caveat(warning))
    known: Mask = never[asset]
    return known
