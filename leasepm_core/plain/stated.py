"""The stated lease: the one copy of what a user has said, which every route edits.

Each input is a value or a blank. It keeps the words that it was typed in, and where it came from.
An edit changes what was edited and nothing else; `deriving` does the rest.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from ..advice.sensitivity import turned_out
from ..lease import cycle
from ..lease.doubt import DOUBTS
from ..lease.parameters import Value
from ..lease.scenario import DEFAULTS, PARAMETERS, Scenario, unknown_key
from ..lease.shifts import period_share
from ..support.currency import currency_of
from ..support.errors import ScenarioError
from ..support.memo import cached_property
from ..support.quantities import Week
from .answers import week_of
from .deriving import Derived, derive
from .facts import (
    ASSUMED,
    FACT_BEHIND,
    FOLLOWERS,
    OF_THE_COUNT,
    PRICE_KEYS,
    STATED,
    Source,
    Values,
    number_in,
    same,
)
from .form import QUESTIONS
from .understanding import CONTEXT_KEYS, LONGEST_ANSWER, Reading, read_words

_RIVAL = FACT_BEHIND | {fact: derived for derived, fact in FACT_BEHIND.items()}
_OF_THE_OUTPUT = ("demand_rate", "build_rate", "capacity", "max_buffer", "part_value")
_PER_UNIT = ("shortage_cost", "shortage_cost_doubt", "holding_cost", "holding_cost_doubt")
_BEAR_ON_THE_BREAKDOWNS = ("interval", "week", "wear")
AVERAGED_ANSWERS = ("service_time", "service_cost", "major_interval", "major_time", "major_cost")
"""The answers that an earlier release priced as one mean service."""


@dataclass(frozen=True)
class StatedLease:
    """A lease as people know it. With no arguments, every input is blank.

    It is immutable. `answered` gives a copy with questions answered in words, by the names in
    docs/reference/inputs.md, and `with_values` one with keys set in `Scenario`'s units.

    Attributes
    ----------
    scenario : Scenario
        What the models price. It raises `ScenarioError` while the lease is unfinished.
    today : float or None
        Today's interval between services, on the clock of the schedule. [months]
    missing : tuple of str
        The questions that still need an answer.
    problems : dict
        By question, why its words were not understood or cannot be true.
    unknown : tuple of str
        The keys of the prices that were left out. The scenario holds zero for each.

    Examples
    --------
    >>> lease = StatedLease().answered(
    ...     side="lessee", stores="no", length="3 years", week="24/7", interval="quarterly",
    ...     breakdowns="6 in two years", repair_time="9 hours", service_time="3 hours",
    ... )
    >>> lease.missing
    ('hour_cost',)
    >>> lease = lease.answered(hour_cost="£500 to £800")
    >>> lease.today, lease.scenario.period_seen, lease.unknown
    (3.0, 3.0, ('repair_cost', 'pm_fixed_cost'))
    """

    values: Values = field(default_factory=dict)
    """By key, in stored units. A key that is not in here is blank."""
    words: Mapping[str, str] = field(default_factory=dict)
    """By question, the text that was typed. If it cannot be read, the earlier value stays."""
    sources: Mapping[str, Source] = field(default_factory=dict)
    """Where each of the values came from."""
    currency: str = ""
    averages_majors: bool = False
    """True for a lease from an earlier release, until one of `AVERAGED_ANSWERS` is edited."""

    def __hash__(self) -> int:
        return hash((frozenset(self.values.items()), frozenset(self.words.items())))

    @staticmethod
    def of(scenario: Scenario, source: Source = "typed") -> "StatedLease":
        """The lease that states every input of a scenario directly."""
        values: Values = {**scenario.to_dict(), "side": "both", "stores": scenario.stores}
        values["lease_term"] = scenario.lease_length + scenario.lease_gone
        blank = {"lease_length"} | {key for key in FOLLOWERS if values[key] is None}
        blank |= {key for key in ASSUMED if values[key] == ASSUMED[key]}
        blank -= {"holding_cost", "loan_cost"}  # blank, they would be unknown to the other side
        if not scenario.stores:
            blank.add("max_buffer")
        if scenario.model == "plant" and scenario.interval_gone == scenario.initial_age:
            blank.add("interval_gone")
        values = {key: value for key, value in values.items() if key not in blank}
        return StatedLease(values, sources=dict.fromkeys(values, source))

    # What follows from it

    @cached_property
    def derived(self) -> Derived:
        """The scenario, and what keeps it from being complete."""
        return derive(self.values, self._live_words)

    @cached_property
    def reading(self) -> Reading:
        """What its words say."""
        return read_words(self._live_words, self.values, self.currency)

    @property
    def _live_words(self) -> dict[str, str]:
        frozen = AVERAGED_ANSWERS if self.averages_majors else ()
        return {name: text for name, text in self.words.items() if name not in frozen}

    @property
    def is_complete(self) -> bool:
        """Whether it has all that is needed to price it."""
        return not (self.derived.missing or self.derived.impossible)

    @property
    def is_example(self) -> bool:
        """Whether it is the paper's example untouched, from which a new lease takes nothing."""
        if self.words or self.today or not self.is_complete:
            return False
        return not self.derived.scenario.changes().keys() - {"model"}

    @property
    def scenario(self) -> Scenario:
        """The model's inputs. Raises a `ScenarioError` that names what is missing or impossible."""
        if self.is_complete:
            return self.derived.scenario
        faults = self.derived.impossible | dict.fromkeys(self.missing, "It needs an answer.")
        raise ScenarioError(" ".join(f"{QUESTIONS[n].label}: {why}" for n, why in faults.items()))

    @property
    def missing(self) -> tuple[str, ...]:
        """The questions that still need an answer."""
        return self.derived.missing

    @property
    def problems(self) -> dict[str, ScenarioError]:
        """By question, why its answer could not be read, or cannot go with the others."""
        impossible = {name: ScenarioError(why) for name, why in self.derived.impossible.items()}
        return impossible | self.reading.problems

    @property
    def today(self) -> float | None:
        """Today's period, on the clock of the schedule. No service at all is the whole lease."""
        return self.derived.today

    @property
    def unknown(self) -> tuple[str, ...]:
        """The prices that are left out. The scenario holds zero for each."""
        return self.derived.unknown

    @property
    def side(self) -> str:
        """Who the user is: `lessee`, `lessor`, or `both`."""
        return str(self.values.get("side", "both"))

    @property
    def week(self) -> Week:
        """The line's working week, with its clock hours if the words gave them."""
        return week_of(self.reading.answers)

    @property
    def cover(self) -> Week:
        """The technicians' working week, with its clock hours if the words gave them."""
        return week_of(self.reading.answers, "cover")

    @cached_property
    def breakdowns_a_year(self) -> float | None:
        """One machine's under today's service: as stated, or as the stated wear implies."""
        if "stated_breakdowns" in self.values:
            return number_in(self.values, "stated_breakdowns")
        interval = number_in(self.values, "offer_period")
        if not interval or "weibull_scale" not in self.values:
            return None
        try:
            return 12 * cycle.breakdown_rate(*cycle.as_counted(self.derived.scenario, interval))
        except ScenarioError:  # terms that do not go together, which pricing will name
            return None

    def source_of(self, key: str) -> Source:
        """Where an input came from, or the fact behind it. A blank one is our assumption."""
        stated_as = "lease_term" if key == "lease_length" else _RIVAL.get(key, key)
        return self.sources.get(key) or self.sources.get(stated_as, "assumed")

    # Edits

    def answered(self, /, **texts: str) -> "StatedLease":
        """The lease with these questions answered in words. An empty text clears its question.

        Words that cannot be read are kept, and `problems` says why.
        """
        lease = self.without("model")  # a lease in words is a real one, so it is simulated
        for name, text in texts.items():
            if name not in QUESTIONS:
                raise ScenarioError(unknown_key(name, QUESTIONS))
            if len(text := " ".join(text.split())) > LONGEST_ANSWER:
                raise ScenarioError(
                    f"An answer has at most {LONGEST_ANSWER} characters. Shorten it."
                )
            lease = lease._holding_what_is_shown(name)._with_answer(name, text)
        return lease._following_the_clock(self)

    def with_words(self, words: Mapping[str, str]) -> "StatedLease":
        """`answered` for words that were typed before, which may be past the limit on length."""
        too_long = {name: text for name, text in words.items() if len(text) > LONGEST_ANSWER}
        lease = self.answered(**{n: text for n, text in words.items() if n not in too_long})
        return replace(lease, words={**lease.words, **too_long})

    def without_words(self, name: str) -> "StatedLease":
        """The lease without what was typed for a question. Its values stay as they are."""
        return replace(self, words={n: text for n, text in self.words.items() if n != name})

    def with_values(
        self, changes: Mapping[str, Value | None], source: Source = "typed"
    ) -> "StatedLease":
        """The lease with these keys set, in stored units. None for a price leaves it out.

        Words that stated one of them go. An input that was derived replaces its fact. A term that
        only the simulation has switches the model to it.
        """
        changes = self._as_stated(changes)
        values = self._with_rivals_replaced(changes)
        touched = {key for key in changes if not same(changes[key], self.values.get(key, math.nan))}
        touched |= self.values.keys() - values.keys()
        lease = replace(
            self,
            values=values,
            words={n: t for n, t in self.words.items() if not touched & self._keys_stated_by(n)},
            sources=_kept(self.sources, values) | dict.fromkeys(changes, source),
        )
        if self.averages_majors and touched & _AVERAGED_KEYS:
            lease = self._with_real_majors().with_values(changes, source)
        lease = lease._without_stale_words(self, follow=bool(touched & {*CONTEXT_KEYS}))
        return lease._settled(self)._following_the_clock(self)

    def without(self, *keys: str) -> "StatedLease":
        """The lease with these keys blank again, and without the words that stated them."""
        if self.values.keys().isdisjoint(keys):
            return self
        values = {key: value for key, value in self.values.items() if key not in keys}
        words = {n: t for n, t in self.words.items() if not self._keys_stated_by(n) & {*keys}}
        lease = replace(self, values=values, words=words, sources=_kept(self.sources, values))
        return lease._without_stale_words(self, follow=False)

    def cleared(self) -> "StatedLease":
        """A blank lease that keeps only the user's side and the currency."""
        side = {} if self.side == "both" else {"side": self.side}
        return StatedLease(currency=self.currency).with_values(side)

    def in_currency(self, sign: str) -> "StatedLease":
        """The same amounts under another sign. Words that name the old one go."""
        answers = self.reading.answers
        named = [n for n, a in answers.items() if a.currency not in ("", currency_of(sign))]
        words = {name: text for name, text in self.words.items() if name not in named}
        return replace(self, words=words, currency=sign)._settled(replace(self, words=words))

    def with_breakdowns_as_a_fact(self) -> "StatedLease":
        """The same machine, stated by its breakdowns under today's service and not by its wear."""
        a_year = self.breakdowns_a_year
        if "weibull_scale" not in self.values or not a_year or a_year > 1e9:
            return self
        return self.with_values({"stated_breakdowns": a_year}, self.source_of("weibull_scale"))

    def turned_out(self, values: Mapping[str, float]) -> Scenario:
        """The scenario if these inputs were typed as exact. It may raise `ScenarioError`.

        Tiers move with their target, and more hours get the days that they need.
        """
        moved = self.scenario
        for key, value in values.items():
            moved = turned_out(moved, key, value)
        carried = {key: getattr(moved, key) for key in ("uptime_tiers", "working_days")}
        changes = {key: v for key, v in carried.items() if v != getattr(self.scenario, key)}
        exact = {DOUBTS[key]: 1.0 for key in values if key in DOUBTS}
        return self.with_values({**changes, **values, **exact}).scenario

    def _keys_stated_by(self, name: str) -> set[str]:
        """Those that a question's box stands for, and any others that its words state."""
        if name not in (*self.reading.stated, *self.reading.problems):
            return set()
        return {*QUESTIONS[name].keys, *self.reading.stated.get(name, ())}

    def _as_stated(self, changes: Mapping[str, Value | None]) -> Values:
        """The changes checked, under the keys that a lease holds them by."""
        stated: Values = {}
        for key, value in changes.items():
            if key not in STATED:
                raise ScenarioError(unknown_key(key, STATED))
            is_none = value is None and key in PRICE_KEYS
            no_service = (key, value) == ("offer_period", math.inf)
            stated[key] = value if is_none or no_service else STATED[key].accept(value)
        if left := number_in(stated, "lease_length"):
            gone = number_in(self.values | stated, "lease_gone") or 0.0
            stated["lease_term"] = left + gone
            del stated["lease_length"]
        if "max_buffer" in stated:
            stated["stores"] = stated["max_buffer"] != 0
            if not stated["stores"]:
                stated["max_buffer"] = None
        for key in stated.keys() & DOUBTS.keys():
            if stated[key] is None:
                stated[DOUBTS[key]] = 1.0
        in_use = [key for key in stated.keys() & PARAMETERS.keys() if stated[key] != DEFAULTS[key]]
        if self.values.get("model") == "paper" and any(PARAMETERS[k].plant_only for k in in_use):
            stated.setdefault("model", "plant")
        return stated

    def _with_rivals_replaced(self, changes: Values) -> Values:
        """The values with these changes, and with just one of each derived input and its fact."""
        values, scenario = dict(self.values), self.derived.scenario
        if "weibull_scale" in changes and "stated_breakdowns" in values:
            values |= {key: getattr(scenario, key) for key in OF_THE_COUNT}
        if "stated_breakdowns" in changes and "weibull_scale" in values:
            values = self._without_the_old_count(values)
        if "weibull_shape" in changes and self._knows_breakdowns_by_age:
            shape = number_in(changes, "weibull_shape") or scenario.weibull_shape
            values["weibull_scale"] = _scale_keeping_breakdowns(scenario, shape)
        if "initial_age" in changes and 0 < scenario.interval_gone == scenario.initial_age:
            values.pop("interval_gone", None)
        for key in changes.keys() & _RIVAL.keys():
            values.pop(_RIVAL[key], None)
        return values | changes

    @property
    def _knows_breakdowns_by_age(self) -> bool:
        """Whether θ only stands for the breakdowns by a certain age, which another shape keeps."""
        given = self.sources.get("weibull_scale", "typed") != "typed"
        return given and self.values.get("breakdowns_age") is not None

    def _without_the_old_count(self, values: Values) -> Values:
        """The values without what only belonged to a wear scale that breakdowns now replace."""
        seen, today = values.get("period_seen"), values.get("offer_period")
        gone = {"weibull_scale", "breakdowns_age"}
        gone |= {key for key in OF_THE_COUNT if self.sources.get(key) in ("log", "meter")}
        if seen is None or same(seen, today):
            gone.add("period_seen")
        return {key: value for key, value in values.items() if key not in gone}

    def _holding_what_is_shown(self, name: str) -> "StatedLease":
        """Before an answer, make facts of the derived figures that the boxes beside it show.

        Else a new demand would change the capacity, and a new interval the breakdowns. A wear
        scale that the user set, or that a log gave, stays what is known.
        """
        lease, scenario = self, self.derived.scenario
        if lease.averages_majors and name in AVERAGED_ANSWERS:
            lease = lease._with_real_majors()
        if name == "demand" and {"build_rate", "demand_rate"} <= self.values.keys():
            capacity = min(scenario.demand_rate + scenario.build_rate, STATED["capacity"].limits[1])
            lease = lease.with_values({"capacity": capacity}, self.source_of("build_rate"))
        is_known = self.source_of("weibull_scale") in ("typed", "log", "meter")
        if name == "counted_over" or (name in _BEAR_ON_THE_BREAKDOWNS and not is_known):
            lease = lease.with_breakdowns_as_a_fact()
        return lease

    def _with_answer(self, name: str, text: str) -> "StatedLease":
        words = {other: typed for other, typed in self.words.items() if other != name}
        if text:
            words[name] = text
        lease = replace(self, words=words)
        if name in lease.reading.problems:
            return lease._settled(self)
        values, stated = dict(self.values), lease.reading.stated.get(name, {})
        replaced = [*QUESTIONS[name].keys, *self.reading.stated.get(name, ())]
        replaced += [_RIVAL[key] for key in replaced if key in _RIVAL]
        if name == "breakdowns" and "weibull_scale" in values:
            values = self._without_the_old_count(values)
        if name == "interval" and "stated_breakdowns" in values:
            replaced.append("breakdowns_age")
        if name == "stores" and values.get("stores") != stated.get("stores"):
            replaced += [*_OF_THE_OUTPUT, *_PER_UNIT]  # a unit is then something else
        if name == "wear" and self._knows_breakdowns_by_age:
            shape = number_in(ASSUMED | stated, "weibull_shape") or 1.0
            values["weibull_scale"] = _scale_keeping_breakdowns(self.derived.scenario, shape)
        values = {key: value for key, value in values.items() if key not in replaced}
        return replace(lease, values=values)._settled(self)

    def _settled(self, before: "StatedLease") -> "StatedLease":
        """The lease whose values are what its words now say, after an edit of `before`."""
        unread = self.reading.problems
        outdated = {
            key
            for name, stated in before.reading.stated.items()
            if name in self.words and name not in unread
            for key in stated
        }
        values = {key: value for key, value in self.values.items() if key not in outdated}
        reading = read_words(self._live_words, values, self.currency)
        typed: dict[str, Source] = dict.fromkeys(reading.values, "typed")
        values |= reading.values
        sources = _kept(self.sources, values) | typed
        return replace(self, values=values, sources=sources, currency=reading.currency)

    def _without_stale_words(self, before: "StatedLease", *, follow: bool) -> "StatedLease":
        """Drop the words that no longer say what they did, and leave their values as they are.

        With `follow`, words may come to mean another value, as “one shift” does in another week.
        """
        lease = self
        while stale := [
            name
            for name, stated in before.reading.stated.items()
            if name in lease.words
            and not _still_says(lease.reading.stated.get(name), stated, follow)
        ]:
            lease = replace(lease, words={n: t for n, t in lease.words.items() if n not in stale})
        return lease

    def _following_the_clock(self, before: "StatedLease") -> "StatedLease":
        """Keep a log's findings and the other intervals true when the week or the clock changes."""
        old, new = before.derived.scenario, self.derived.scenario
        unchanged = [key for key in self.values if self.values[key] == before.values.get(key)]
        factors: dict[str, float] = {}
        if old.working_share != new.working_share:
            on_calendar = ("offer_period", "period_seen") if new.schedule == "calendar" else ()
            for key in ("weibull_scale", "breakdowns_age", "offer_period", "period_seen"):
                if self.sources.get(key) == "log" and key not in on_calendar:
                    factors[key] = new.working_share / old.working_share
        elif old.schedule != new.schedule and "offer_period" not in unchanged:
            intervals = {
                "period_seen",
                "major_every",
                "overhaul_every",
            } - self.reading.values.keys()
            factors = dict.fromkeys(intervals, period_share(old) / period_share(new))
        moved = {
            key: value * factor
            for key, factor in factors.items()
            if key in unchanged and (value := number_in(self.values, key))
        }
        return replace(self, values=self.values | moved) if moved else self

    def _with_real_majors(self) -> "StatedLease":
        """The lease whose services are what their words say, and no longer their mean."""
        lease = replace(self, averages_majors=False)
        return lease._settled(lease)


_AVERAGED_KEYS = {key for name in AVERAGED_ANSWERS for key in QUESTIONS[name].keys}


def _kept(sources: Mapping[str, Source], keys: Iterable[str]) -> dict[str, Source]:
    return {key: sources.get(key, "assumed") for key in keys}


def _still_says(now: Values | None, before: Values, may_differ: bool) -> bool:
    if now is None or not before.keys() <= now.keys():
        return False
    return may_differ or all(same(now[key], before.get(key)) for key in now)


def _scale_keeping_breakdowns(scenario: Scenario, shape: float) -> float:
    """The θ at which another wear shape gives the same breakdowns by `breakdowns_age`."""
    age = scenario.breakdowns_age or scenario.weibull_scale
    power = scenario.weibull_shape / shape * math.log(scenario.weibull_scale / age)
    low, high = PARAMETERS["weibull_scale"].limits
    return min(max(age * math.exp(min(power, 500)), low), high)


PAPER_EXAMPLE = StatedLease.of(Scenario(), "preset")
"""The lease of a link that has no keys."""
