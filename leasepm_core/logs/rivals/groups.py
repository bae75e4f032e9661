"""Columns that split the machines, the PMs or the failures into groups that differ."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ...support.arrays import Array, Index, Mask
from ...support.errors import quoted
from ...support.units import MONTHS_IN, number_text, time_text
from ..attempt import Attempt
from ..columns.contents import ColumnSample, median
from ..columns.reading_plan import Part, by_column, for_part, part_prefix
from ..language.meanings import FAILURE, IGNORE, kind_of, name_key, plain, yes_or_no
from ..options import ALL, LogReading, listed
from ..values.job_times import SECONDS_A_MONTH
from .evidence import CLEAR, MOST_STOPS, StopTimeline, upper_group, valley
from .rival import Rival

_MOST_LABELS = 2000
_MOST_KINDS = 12
_FAR_LONGER, _LONGER = math.log(3), math.log(1.8)
_EVERY_SERVICE = LogReading("With every one as the service", {"services": ALL})
_EVERY_BREAKDOWN = LogReading("With every one as a breakdown", {"breakdowns": ALL})


@dataclass(frozen=True, eq=False)
class Labels:
    """A column, and which of its words each stop of a timeline has."""

    part: Part
    column: ColumnSample
    words: list[str]
    of: Index
    """A place in `words`; −1 for a stop from another part of the log."""

    def among(self, stops: Mask) -> list[int]:
        """The labels of these stops, the most frequent first."""
        counts = np.bincount(self.of[stops & (self.of >= 0)])
        return [int(at) for at in np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]]

    def are_all_in(self, codes: set[str], stops: Mask) -> bool:
        """Whether each of these stops' words is one of the codes."""
        return bool(codes) and all(name_key(self.words[at]) in codes for at in self.among(stops))

    def meaning(self, meant: object) -> Mask:
        """The stops whose word is a yes or a no, or names a kind of work, as `meant` says."""
        said = [meant in (yes_or_no(word), kind_of(plain(word))) for word in self.words]
        return np.isin(self.of, np.flatnonzero(said))

    def text(self, stops: Mask) -> str:
        """The words of these stops, listed as in a sentence."""
        return listed([self.words[at] or "(blank)" for at in self.among(stops)], 5)

    def only(self, argument: str, stops: Mask, dropped: Mask) -> LogReading:
        """The reading that keeps these stops. Words that the timeline lacks are kept as well."""
        lost = set(self.among(dropped))
        seen = {*self.among(stops | dropped), *self.among(self.of >= 0)}
        unseen = [at for at in range(len(self.words)) if at not in seen]
        kept = [self.words[at] for at in (*self.among(stops), *unseen) if at not in lost]
        return LogReading(f"With only {self.text(stops)}", {argument: {self.column.header: kept}})


def rivals_by_group(attempt: Attempt) -> Iterator[Rival]:
    """The rival readings that split the stops into groups, by a column's words or by their length.

    Those about machines and services come first, since the ages of breakdowns depend on them.
    Words to which the user has given a meaning are not doubted.
    """
    line = StopTimeline.of(attempt.fit.history, MOST_STOPS)
    if line.machine.size < 8:
        return
    columns = list(_labels(attempt, line))
    codes = {name_key(str(code)) for code in attempt.options.codes}
    yield from _service_rivals(attempt, line, columns, codes)
    if attempt.options.breakdowns is None:
        for labels in columns:
            if not labels.are_all_in(codes, ~line.pm):
                yield from _other_stops(attempt, line, labels)
        yield from _no_downtime(line)


def _service_rivals(
    attempt: Attempt, line: StopTimeline, columns: list[Labels], codes: set[str]
) -> Iterator[Rival]:
    coded = [labels for labels in columns if labels.are_all_in(codes, line.pm)]
    doubted = [labels for labels in columns if labels not in coded]
    if attempt.options.services is None:
        for labels in doubted:
            yield from _long_services(line, labels)
        if not any(len(labels.among(line.pm)) > 1 for labels in coded):
            yield from _two_lengths(line)
    if attempt.events.layout != "durations":
        for labels in doubted:
            yield from _own_cycles(attempt, line, labels)


def _labels(attempt: Attempt, line: StopTimeline) -> Iterator[Labels]:
    """The kinds of work and the unused columns, if their words vary on one machine, and recur."""
    for at, part in enumerate(attempt.parts):
        own = attempt.ledger.part[line.place] == at
        rows = line.place[own] - attempt.ledger.part.searchsorted(at)
        kinds = [part.guess.roles["type"]] if part.guess and "type" in part.roles else []
        for sample in (*kinds, *part.unused):
            column = part.table.columns[sample.place]
            amounts = sample.says("cost amount measure meter duration date year month day")
            worded = sample.content in ("text", "kind", "number") and not amounts
            if not (worded or _is_flag(sample)) or len(column.cells) >= _MOST_LABELS:
                continue
            places: dict[str, int] = {}
            codes = np.array([places.setdefault(name_key(c), len(places)) for c in column.cells])
            words = [column.cells[at] for at in np.unique(codes, return_index=True)[1].tolist()]
            labels = np.full(own.size, -1)
            labels[own] = codes[column.codes[rows]]
            varies = (np.diff(labels[own]) != 0) & (np.diff(line.machine[own]) == 0)
            if varies.any() and np.unique(labels[own]).size <= 0.8 * own.sum():
                yield Labels(part, sample, words, labels)


def _is_flag(column: ColumnSample) -> bool:
    return column.share(lambda cell: yes_or_no(cell) is not None) == 1


def _log_lengths(line: StopTimeline, stops: Mask) -> Array:
    return np.log(np.where(stops & (line.length > 0), line.length, np.nan))


def _lasting(line: StopTimeline, stops: Mask) -> str:
    return time_text(median(line.length[stops]) / SECONDS_A_MONTH, digits=2)


def _all_renew(line: StopTimeline, *others: StopTimeline) -> bool:
    """Whether the breakdowns plainly follow all the PMs better than in any other reading."""
    return line.wear > max(other.wear for other in others) + CLEAR


def _long_services(line: StopTimeline, labels: Labels) -> Iterator[Rival]:
    pms = line.pm & (labels.of >= 0)
    long = upper_group(_log_lengths(line, pms), labels.of, _FAR_LONGER)
    if long is not None and not _all_renew(line, line.take(long | ~pms)):
        short, long = pms & ~long, pms & long
        yield Rival(
            f"By {quoted(labels.column.header)}, the services are of two kinds: long ones of about "
            f"{_lasting(line, long)}, {labels.text(long)}; and short ones of about "
            f"{_lasting(line, short)}, {labels.text(short)}. Say which renew the machine.",
            "services",
            [_EVERY_SERVICE, labels.only("services", long, short)],
            [labels.column.header],
        )


def _two_lengths(line: StopTimeline) -> Iterator[Rival]:
    if (between := valley(_log_lengths(line, line.pm), math.log(4))) is None:
        return
    hours = float(f"{math.exp(between) / 3600:.2g}")
    short = line.pm & (line.length < 3600 * hours)
    long = line.pm & (line.length >= 3600 * hours)
    if short.any() and long.any() and not _all_renew(line, line.take(~short)):
        least = time_text(hours * MONTHS_IN["hours"])
        yield Rival(
            f"The services are of two kinds: long ones of about {_lasting(line, long)}, and short "
            f"ones of about {_lasting(line, short)}. Say which renew the machine.",
            "services",
            [
                _EVERY_SERVICE,
                LogReading(f"With only those of {least} or more", {"services": hours}),
            ],
        )


def _own_cycles(attempt: Attempt, line: StopTimeline, labels: Labels) -> Iterator[Rival]:
    """Each word may have cycles of its own: a task, a component, or a line with a namesake."""
    pms = line.pm & (labels.of >= 0)
    kinds, placed = labels.among(pms), _is_place(attempt, labels.column)
    if labels.column.says("other") or (len(kinds) < 2 and not (placed and not line.pm.any())):
        return
    split = _split_by_word(line, labels, kinds, placed)
    alone = {}
    if attempt.options.services is None and len(kinds) <= _MOST_KINDS and not placed:
        alone = {at: line.take(~pms | (labels.of == at)) for at in kinds}
    signs = _signs_of_own_cycles(line, labels, split, list(alone.values()), placed)
    if not signs:
        return
    readings = [
        labels.only("services", pms & (labels.of == at), pms & (labels.of != at))
        for at in sorted(alone, key=lambda at: -alone[at].wear)[:3]
    ]
    if split and _may_pair_with_machine(labels):
        yield _paired_names(attempt, labels, readings, certain=signs >= {"wear", "rhythm"})
    elif readings:
        header = labels.column.header
        yield Rival(
            f"By {quoted(header)}, the services are of several kinds: {labels.text(pms)}. Each may "
            "renew only a part of the machine. Say which count as the service.",
            "services",
            [_EVERY_SERVICE, *readings],
            [header],
            certain=signs != {"header"},
        )


def _is_place(attempt: Attempt, column: ColumnSample) -> bool:
    """Whether a column may tell namesakes apart by where they stand.

    Any number may, beside names such as “Pump”. A plate or a serial number has no namesake.
    """
    digits = max(sum(map(str.isdigit, name)) for name in attempt.events.asset_names[:100])
    if column.says("part task text failure") or digits > 5:
        return False
    numbers = column.says("id") and not column.says("order type")
    return column.says("place site") or (numbers and not digits)


def _may_pair_with_machine(labels: Labels) -> bool:
    guessed = "asset" in labels.part.roles and "asset" not in labels.part.given
    return guessed and not labels.column.says("part task")


def _split_by_word(
    line: StopTimeline, labels: Labels, kinds: list[int], placed: bool
) -> StopTimeline | None:
    """The stops with each word as a machine, if the breakdowns have the services' words too."""
    failed = labels.of[~line.pm]
    named = np.isin(failed, [at for at in kinds if labels.words[at]])
    if failed.size and (placed or named.mean() > 0.7):
        return line.split(labels.of)
    return None


def _signs_of_own_cycles(
    line: StopTimeline,
    labels: Labels,
    split: StopTimeline | None,
    alone: list[StopTimeline],
    placed: bool,
) -> set[str]:
    """Which of the `wear`, the services' `rhythm` and the `header` speak for cycles by the word."""
    others = [split, *alone] if split else alone
    if not others:
        return set()
    cleared = _all_renew(line, *others)
    if cleared and split:
        return set()
    stray = line.rhythm(0 * labels.of)[0]
    # A part's service helps the whole a little, so the wear alone cannot clear a rhythm by parts.
    in_turn = stray < 0.2 and not labels.column.says("part")
    # A header counts unless the services come at one steady interval, whatever their words.
    steady = stray < min(0.2, 0.6 * line.rhythm(labels.of)[0])
    headed = placed or (labels.column.says("part task") and stray < math.inf)
    lead = max(other.wear for other in others) - line.wear
    signs = {
        "rhythm": line.keeps_own_rhythms(labels.of) and not (cleared and in_turn),
        "wear": lead > CLEAR + math.log(len(others)) + 1,
        "header": headed and not (cleared or steady),
    }
    return {sign for sign, seen in signs.items() if seen}


def _paired_names(
    attempt: Attempt, labels: Labels, service_readings: list[LogReading], certain: bool
) -> Rival:
    """The rival in which it takes this column and the machine's together to name a machine."""
    part, header = labels.part, labels.column.header
    machines = part.header("asset")
    as_one: dict[str, object] = {"columns": {"asset": machines}}
    asked = "Say whether it takes both columns to name a machine"
    if service_readings:
        as_one["services"] = ALL
        asked += ", or only some of these services renew it"
    readings = [
        LogReading(f"By {quoted(machines)} alone", as_one),
        by_column("asset", f"{header} + {machines}"),
    ]
    if len(attempt.parts) > 1:
        readings = [for_part(reading, part.table.name) for reading in readings]
    return Rival(
        f"One name under {quoted(machines)} comes with several under {quoted(header)}: "
        f"{labels.text(labels.of >= 0)}. {asked}.",
        "columns",
        [*readings, *service_readings[:2]],
        [part_prefix(part.table, len(attempt.parts)) + "asset"],
        certain,
    )


def _other_stops(attempt: Attempt, line: StopTimeline, labels: Labels) -> Iterator[Rival]:
    """Some of a column's words may mark waits, changeovers, or jobs that stopped nothing."""
    column, failures = labels.column, ~line.pm & (labels.of >= 0)
    if len(labels.among(failures)) < 2:
        return
    idle = labels.meaning(IGNORE) & failures
    marked = _is_flag(column) and column.says("failure stop duration")
    kept = _like_breakdowns(attempt, line, labels, failures)
    if kept is not None:
        kept = kept & ~idle
    elif marked:
        kept = labels.meaning(True)
    else:
        kept = ~idle
    dropped = failures & ~kept
    if dropped.any() and (failures & kept).any():
        yield Rival(
            f"By {quoted(column.header)}, some of the breakdowns may be other stops, or may not "
            f"have stopped the machine: {labels.text(dropped)}. Say which are breakdowns.",
            "breakdowns",
            [_EVERY_BREAKDOWN, labels.only("breakdowns", failures & kept, dropped)],
            [column.header],
            certain=marked or bool(idle.any()),
        )


def _like_breakdowns(
    attempt: Attempt, line: StopTimeline, labels: Labels, failures: Mask
) -> Mask | None:
    """The stops whose words go with a long repair or with age, if the others' plainly do not.

    With no services, age is only the date, which says no more than that a word came into use late.
    """
    column, services = labels.column, attempt.options.services
    count = len(labels.among(failures))
    flag = count == 2 or (count == 3 and _is_flag(column))
    shares = np.where(failures, line.shares, np.nan)
    long = upper_group(_log_lengths(line, failures), labels.of, _LONGER if flag else _FAR_LONGER)
    telling = bool((labels.meaning(FAILURE) & failures).any()) and column in labels.part.unused
    telling |= isinstance(services, Mapping) and column.header in services
    if long is not None and (_is_flag(column) or telling or _wears_less(shares, ~long)):
        return long
    if not line.pm.any() or column.says("other"):
        return None
    late = upper_group(shares, labels.of, 0.12)
    return late if late is not None and np.nanmean(shares[~late]) < 0.58 else None


def _no_downtime(line: StopTimeline) -> Iterator[Rival]:
    none = ~line.pm & (line.length == 0)
    if none.sum() >= 3 and (line.length[~line.pm] > 0).any() and _wears_less(line.shares, none, 3):
        yield Rival(
            f"Of the breakdowns, {number_text(100 * none.sum() / (~line.pm).sum(), 2)}% have no "
            "downtime, and may not have stopped the machine. Say which are breakdowns.",
            "breakdowns",
            [_EVERY_BREAKDOWN, LogReading("With only those that took time", {"breakdowns": 0.001})],
        )


def _wears_less(shares: Array, group: Mask, score: float = 1.65) -> bool:
    """Whether a group's breakdowns show less wear than the rest, by so many standard errors."""
    one, rest = (-np.log(shares[np.isfinite(shares) & side]) for side in (group, ~group))
    if min(one.size, rest.size) < 3:
        return False
    lead = math.log((one.mean() + 1e-9) / (rest.mean() + 1e-9))
    return lead > score * math.sqrt(1 / one.size + 1 / rest.size)
