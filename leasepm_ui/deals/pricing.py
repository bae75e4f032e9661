"""From a link's state to the table at which its user negotiates, and back."""

from datetime import date
from functools import lru_cache

from leasepm_core.deal.offer import Heading
from leasepm_core.deal.settlement import Settlement
from leasepm_core.lease.parameters import Value
from leasepm_core.talks.clause_costs import ClauseCosts
from leasepm_core.talks.replies import Letter
from leasepm_core.talks.table import PROPOSABLE, NegotiatingTable, Wishes

from ..state.links import State
from ..state.options.negotiate import PROPOSED, REMOVED, proposed
from ..state.options.offer import HEADING_OPTIONS


@lru_cache(maxsize=64)
def _shared(table: NegotiatingTable) -> NegotiatingTable:
    """An equal table that was made before, which has kept what it has priced."""
    return table


def table_of(state: State) -> NegotiatingTable:
    """The state's lease, proposal and offers."""
    entered = {key: state.value(proposed(key)) for key in PROPOSABLE}
    terms = [(key, None if v == REMOVED else v) for key, v in entered.items() if v is not None]
    rest = (state.optional(f"new_{key}") for key in ("period", "buffer", "rent", "payment"))
    return _shared(
        NegotiatingTable(
            state.lease,
            Wishes(tuple(terms), *rest),
            ClauseCosts.read(state.text("clause_costs")),
            state.standing,
            state.optional("offer_buffer"),
            state.number("power"),
            bool(state.value("loan_possible")),
        )
    )


def deal_of(state: State) -> Settlement:
    """Today against the proposal, priced. Raises `ScenarioError`."""
    return table_of(state).deal


def blind(state: State) -> str:
    """The side whose prices are left out, if any. Raises `ScenarioError` if it is the user's."""
    return table_of(state).blind


def as_options(wishes: Wishes) -> dict[str, Value | None]:
    """The changes of a link that put these wishes in place of its own."""
    terms = {proposed(key): REMOVED if value is None else value for key, value in wishes.terms}
    policy = {"new_period": wishes.period, "new_buffer": wishes.buffer}
    price = {"new_rent": wishes.rent, "new_payment": wishes.payment}
    return {**dict.fromkeys(PROPOSED), **terms, **policy, **price}


def suggestion_as_options(state: State) -> dict[str, Value | None]:
    """The changes of a link that make the suggested step its own proposal, if it has none."""
    return as_options(table_of(state).wishes_for_the_suggestion())


def _date(state: State, key: str) -> date | None:
    text = state.text(key)
    return date.fromisoformat(text) if text else None


def letter_of(state: State) -> Letter:
    """What the user has chosen about the next offer, beside its terms."""
    words = {name: state.text(key) for name, key in HEADING_OPTIONS.items() if name != "start"}
    return Letter(
        Heading(**words, start=_date(state, "start_date")),
        state.text("sender_name"),
        _date(state, "sheet_date"),
        _date(state, "valid_until"),
        facts=bool(state.value("with_facts")),
        open_book=bool(state.value("open_book")),
    )


def heading_options(heading: Heading) -> dict[str, Value | None]:
    """The options that give a sheet this heading. Its currency is the lease's."""
    parts = {key: getattr(heading, name) for name, key in HEADING_OPTIONS.items()}
    return {key: str(words or "") for key, words in parts.items() if key != "currency"}
