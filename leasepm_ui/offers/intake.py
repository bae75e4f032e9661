"""What is known of an open offer's lease, and what must be asked.

Whatever the user has entered stays. The offer fills the gaps, and the rest is asked.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl, urlencode

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.offer import ADDED_COSTS, PRICES, Offer
from leasepm_core.deal.offer.record import OTHER_SIDE, same
from leasepm_core.lease.doubt import DOUBTS, PRICES_IN_DOUBT
from leasepm_core.lease.parameters import Value, spell
from leasepm_core.lease.scenario import DEFAULTS, PARAMETERS, unknown_key

from .. import deals
from ..deals import received
from ..state.links import State
from ..state.options.negotiate import proposed
from ..state.options.offer import under_theirs
from .disputes import alike_terms
from .questions import ASKS_FOR, QUESTIONS, UNSTATED
from .sheet.clauses import KEYS as CLAUSE_KEYS

ALL_PRICES = (*PRICES["lessor"], *PRICES["lessee"])


def answers_of(state: State) -> dict[str, Any]:
    """What has been entered for the open offer. Raises `ScenarioError`."""
    pairs = dict(parse_qsl(state.text("offer_answers")))
    for key in pairs.keys() - QUESTIONS.keys():
        raise ScenarioError(unknown_key(key, QUESTIONS))
    return {
        key: text if key == "wear" else QUESTIONS[key].read(text) for key, text in pairs.items()
    }


def answered(state: State, changes: Mapping[str, Value | None]) -> State:
    """The state with more answers. None takes one back."""
    given = {k: spell(v) for k, v in (answers_of(state) | dict(changes)).items() if v is not None}
    return state.changed({"offer_answers": urlencode(given)})


def has_lease(state: State) -> bool:
    """Whether the inputs are the user's, and not the example that a new visitor finds."""
    return bool(state.scenario.changes().keys() - {"model"}) or _is_negotiating(state)


def _is_negotiating(state: State) -> bool:
    return bool(state.text("theirs") or state.text("sent"))


@dataclass(frozen=True)
class Intake:
    """The offer that is open in a state."""

    state: State
    offer: Offer

    @cached_property
    def answers(self) -> dict[str, Any]:
        """By question."""
        return answers_of(self.state)

    @property
    def sides_to_choose(self) -> list[str]:
        """None where the user's own lease says which side it is on."""
        if has_lease(self.state) and self.state.side != "both":
            return []
        return [*(side for side in ("lessee", "lessor") if side != self.offer.sender), "both"]

    @property
    def side(self) -> str:
        """The user's. Empty while an offer that is from neither side leaves it open."""
        if not (choices := self.sides_to_choose):
            return self.state.side
        if (chosen := self.answers.get("side")) in choices:
            return str(chosen)
        return OTHER_SIDE.get(self.offer.sender, "both" if has_lease(self.state) else "")

    def _is_mine(self, key: str) -> bool:
        return self.side in ("both", PARAMETERS[key].known_by)

    @cached_property
    def _gaps(self) -> set[str]:
        """The inputs that the user has not given. The example's prices are nobody's."""
        state = self.state
        if not has_lease(state):
            return set(PARAMETERS)
        gaps = {*state.unknown, *received.unknown_facts(state)}
        for keys in () if _is_negotiating(state) else PRICES.values():
            if all(state.value(key) == DEFAULTS[key] for key in keys):
                gaps.update(keys)
        return gaps | {DOUBTS[key] for key in gaps & DOUBTS.keys()}

    @cached_property
    def _filled(self) -> dict[str, Value | None]:
        """What the offer gives for the gaps. Its figures for the user's prices are guesses."""
        private = (self.side, "sender") if self.side != "both" else ()
        return {
            key: value
            for key, value in self.offer.today.values.items()
            if key in self._gaps and PARAMETERS[key].known_by not in private
        }

    @cached_property
    def lacking(self) -> set[str]:
        """The inputs that neither the user nor the offer has given."""
        return self._gaps - self._filled.keys()

    @cached_property
    def known(self) -> Scenario:
        """The lease before any answer, with zero for each price that nobody has given."""
        blank = UNSTATED | dict.fromkeys(ALL_PRICES, 0.0) | {"max_buffer": None}
        stand_ins = {key: value for key, value in blank.items() if key in self.lacking}
        lease = self.state.scenario.replace(**stand_ins, **self._filled)
        return lease.replace(**alike_terms(lease, self.offer))

    @property
    def today_period(self) -> float | None:
        """The user's, or else the offer's if that is on the same clock."""
        own = self.state.optional("offer_period") if has_lease(self.state) else None
        same_clock = self.known.schedule == self.offer.today.values["schedule"]
        return own or (self.offer.today.period if same_clock else None)

    @property
    def asks_wear(self) -> bool:
        """Whether nobody has said how often the machine breaks down."""
        return bool({"weibull_shape", "weibull_scale"} & self.lacking)

    @property
    def asks_line(self) -> bool:
        """Whether the demand, the store and the capacity are lacking, and needed."""
        return bool(received.NO_LINE.keys() & self.lacking) and self.side != "lessor"

    @property
    def stores(self) -> bool:
        """Whether the output can be stored, by the answers so far."""
        return self.answers.get("max_buffer") != 0 if self.asks_line else self.known.stores

    def _prices(self, side: str) -> list[str]:
        """The questions for those of a side's prices that every lease has, and that are lacking."""
        keys = [key for key in PRICES[side] if key in PRICES_IN_DOUBT and key in self.lacking]
        keys = [key for key in keys if key != "holding_cost" or self.stores]
        return [asked for key in keys for asked in ASKS_FOR.get(key, (key,))]

    def _carried(self, key: str) -> float | None:
        """What the user has already said that providing this very clause costs."""
        terms = CLAUSE_KEYS[PARAMETERS[key].clause]
        earlier = {proposed(key): deals.proposed_terms, under_theirs(key): received.their_terms}
        for option, lease_of in earlier.items():
            if (cost := self.state.optional(option)) is not None:
                with suppress(ScenarioError):  # that proposal was never priced
                    lease = lease_of(self.state)
                    if all(same(getattr(lease, k), self.offer.proposal.values[k]) for k in terms):
                        return cost
        return None

    @cached_property
    def added(self) -> dict[str, float | None]:
        """For each clause that the offer changes, what providing it costs, if that is known."""
        offer, found = self.offer, {}
        for key in ADDED_COSTS:
            as_today = PARAMETERS[key].needs and self.known.uses(key)  # a price for each use
            used = Scenario().replace(**offer.proposal.terms).uses(key)
            given = key in offer.proposal.values and self.side != "lessor"
            if used and offer.changes_clause(PARAMETERS[key].clause) and not (given or as_today):
                found[key] = self._carried(key)
        return found

    @cached_property
    def required(self) -> list[str]:
        """The questions without which the user's own saving cannot be told."""
        keys = [key for side in PRICES if self.side in (side, "both") for key in self._prices(side)]
        if self._is_mine("loan_cost"):
            keys += ["loan_cost"] * ("loan_cost" in self.lacking and self.known.uses("loan_cost"))
            keys += [under_theirs(key) for key, cost in self.added.items() if cost is None]
        lessor_picks = self.side == "both" and not self.asks_wear
        keys += ["offer_period"] * (self.today_period is None and not lessor_picks)
        keys += ["stated_breakdowns"] * self.asks_wear
        keys += [key for key in ("repair_mean", "pm_mean") if key in self.lacking]
        return keys + ["demand_rate", *["capacity"] * self.stores] * self.asks_line

    @property
    def asked(self) -> list[str]:
        """Those, and beside them the ones that have a usual answer."""
        keys = self.required + ["wear"] * self.asks_wear + ["max_buffer"] * self.asks_line
        return [key for key in QUESTIONS if key in keys]

    @property
    def further(self) -> list[str]:
        """The user's own inputs that are zero unless given."""
        keys = [k for k in ("cover_cost", "age_cost", "pm_variable_cost") if self._is_mine(k)]
        return [key for key in (*keys, "initial_age", "discount_rate") if key in self.lacking]

    @property
    def guessed(self) -> list[str]:
        """The other side's prices, which may be ranges or left out."""
        if self.side == "lessor":
            no_line = received.NO_LINE.keys() & self.lacking
            return [] if no_line or has_lease(self.state) else self._prices("lessee")
        if self.side != "lessee" or (has_lease(self.state) and self._prices("lessor")):
            return []
        loan = ["loan_cost"] * ("loan_cost" in self.lacking and self.known.uses("loan_cost"))
        added = [under_theirs(key) for key, cost in self.added.items() if cost is None]
        return self._prices("lessor") + loan + added

    @property
    def missing(self) -> list[str]:
        """The required questions that have no answer yet."""
        return [key for key in self.required if key not in self.answers] if self.side else ["side"]
