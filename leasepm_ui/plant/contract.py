"""The contract that Risk simulates: today's, the proposal, their offer, or the user's own."""

from contextlib import suppress
from dataclasses import dataclass

from leasepm_core import Policy, Scenario, ScenarioError
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.sides import OTHER_SIDE
from leasepm_core.support.memo import cached_property

from .. import cached
from ..deals import deal_of, table_of
from ..deals.pricing import blind
from ..deals.stated import stated
from ..state.links import State
from ..state.options.negotiate import PROPOSED

CONTRACTS = {"today": "Today", "theirs": "Their offer", "proposal": "Proposal"}
OWN_POLICY = ("try_period", "try_buffer")


@dataclass(frozen=True)
class SimulatedContract:
    """A lease's terms with an interval and a buffer, and what they cost in the simulation."""

    terms: Scenario
    """The lease, under the model that the user chose."""
    policy: Policy
    """With its simulated mean costs."""
    whose: str
    """A name for it, such as “Today”."""
    blind: str = ""
    """The side whose prices are left out, if any."""
    has_its_own_rent: bool = False
    """Whether the rent was set for these terms, as that of a proposal or an offer is."""

    @cached_property
    def scenario(self) -> Scenario:
        """The lease, under the simulation."""
        return self.terms.replace(model="plant")

    @property
    def stated(self) -> Policy:
        """The policy for wording it. Under the paper's formulas, it is the main page's."""
        with suppress(ScenarioError):
            return cached.evaluate(self.terms, self.policy.period, self.policy.buffer)
        return self.policy

    @property
    def sides(self) -> list[str]:
        """Whose costs are known. The first is the one that the page is about."""
        return [OTHER_SIDE[self.blind]] if self.blind else ["total", "lessor", "lessee"]

    @property
    def has_buffer(self) -> bool:
        """Whether there is a buffer, and it is known what it costs."""
        return self.scenario.stores and self.blind != "lessee"


def _proposes(state: State) -> bool:
    return any(key in state.options for key in PROPOSED)


def contracts(state: State) -> dict[str, str]:
    """The names of the contracts to choose from. With no today and no proposal there are none."""
    theirs = state.standing.theirs is not None
    if not (theirs or _proposes(state) or state.optional("offer_period")):
        return {}
    return {key: name for key, name in CONTRACTS.items() if key != "theirs" or theirs}


def shown(state: State) -> str:
    """The contract that the user has chosen, if the link has it."""
    return state.text("contract") if state.text("contract") in contracts(state) else "proposal"


def _after(deal: Settlement) -> tuple[Scenario, float, float]:
    """The deal's terms at its own rent, which the credits are a share of; and its policy."""
    policy = deal.proposal.costs.after
    return deal.terms, policy.period, policy.buffer


def _name_of_the_best(scenario: Scenario, best: Policy, side: str) -> str:
    if best.at_edge:
        return "The edge of the search"
    if side != "joint":
        return f"The {side}'s own best"
    return "The formulas' optimum" if scenario.model == "paper" else "The best policy"


def _contract(state: State) -> tuple[Scenario, float, float, str]:
    scenario, today = state.scenario, state.optional("offer_period")
    if not contracts(state):
        side = OTHER_SIDE.get(blind(state), "joint")
        best = stated(scenario, cached.solve(scenario, None).by_side()[side], side)
        return scenario, best.period, best.buffer, _name_of_the_best(scenario, best, side)
    if shown(state) == "today":
        if today:
            policy = cached.evaluate(scenario, today, state.optional("offer_buffer"))
        else:
            policy = deal_of(state).proposal.costs.before
        whose = "Today" if today else "The lessor's own choice"
        return scenario, policy.period, policy.buffer, whose
    if shown(state) == "theirs" and (theirs := table_of(state).their_deal):
        return *_after(theirs), "Their offer"
    deal = deal_of(state)
    if deal.changes_nothing:
        return *_after(deal), "As today"
    return *_after(deal), "The proposal" if _proposes(state) else "What Negotiate suggests"


def _chosen(state: State) -> tuple[Scenario, float, float, str]:
    """The contract's terms, with the user's own interval and buffer where there are any."""
    own_period = state.optional("try_period")
    own_buffer = state.optional("try_buffer") if state.scenario.stores else None
    if own_period is None:
        terms, period, buffer, whose = _contract(state)
        if own_buffer is None or not terms.stores:
            return terms, period, buffer, whose
        return terms, period, own_buffer, "Your own buffer"
    has_terms = _proposes(state) or "theirs" in contracts(state)
    terms = _contract(state)[0] if has_terms else state.scenario
    buffer = cached.evaluate(terms, own_period).buffer if own_buffer is None else own_buffer
    return terms, own_period, buffer, "Your own policy"


def contract_of(state: State) -> SimulatedContract:
    """The chosen contract. Raises `ScenarioError` if it has no policy that can be simulated."""
    try:
        terms, period, buffer, whose = _chosen(state)
    except ScenarioError:
        if state.scenario.model == "plant":
            raise
        # Where the formulas have no policy, the simulation may.
        terms, period, buffer, whose = _chosen(state.changed({"model": "plant"}))
    policy = cached.evaluate(terms.replace(model="plant"), period, buffer)
    return SimulatedContract(terms, policy, whose, blind(state), terms.rent != state.scenario.rent)
