"""What it costs the lessor to provide a clause. A cost belongs to the terms it was given for."""

from dataclasses import dataclass

from ..deal.offer.binding import CLAUSE_TERMS, same
from ..deal.proposal import COST_OF
from ..lease.parameters import spell
from ..lease.scenario import COVER, PARAMETERS, Scenario
from ..support.errors import ScenarioError, quoted

MOST_COSTS = 20
_CLAUSE_OF = {key: clause for clause, key in COST_OF.items()}


def _bears_on(key: str, terms: Scenario) -> tuple[float, ...]:
    """The terms that a cost depends on. A loan costs the same however soon it comes."""
    if _CLAUSE_OF[key] != COVER:
        return ()
    return tuple(getattr(terms, term) for term in CLAUSE_TERMS[COVER])


def _alike(one: tuple[float, ...], other: tuple[float, ...]) -> bool:
    return len(one) == len(other) and all(map(same, one, other))


def is_as_today(key: str, today: Scenario, terms: Scenario) -> bool:
    """Whether today's cost of a clause is that of these terms too."""
    if not terms.uses(key):
        return True
    return today.uses(key) and _alike(_bears_on(key, today), _bears_on(key, terms))


@dataclass(frozen=True)
class ClauseCosts:
    """The costs that were given for other terms than today's, the latest last."""

    given: tuple[tuple[str, tuple[float, ...], float], ...] = ()
    """Each cost's key, the terms that it was given for, and the amount."""

    def of(self, key: str, terms: Scenario) -> float | None:
        """The cost that was given for just these terms, if one was."""
        for its_key, its_terms, amount in self.given:
            if its_key == key and _alike(its_terms, _bears_on(key, terms)):
                return amount
        return None

    def giving(self, key: str, terms: Scenario, amount: float | None) -> "ClauseCosts":
        """These costs with one more, or with None without the one for these terms."""
        signature = _bears_on(key, terms)
        kept = [each for each in self.given if each[0] != key or not _alike(each[1], signature)]
        if amount is not None:
            kept.append((key, signature, PARAMETERS[key].check_number(amount)))
        return ClauseCosts(tuple(kept[-MOST_COSTS:]))

    def spelled(self) -> str:
        """These costs as the text of a link, such as `cover_cost:7/24/0:1459;loan_cost::900`."""
        return ";".join(
            f"{key}:{'/'.join(map(spell, terms))}:{spell(amount)}"
            for key, terms, amount in self.given
        )

    @staticmethod
    def read(spelling: str) -> "ClauseCosts":
        """The inverse of `spelled`. Raises `ScenarioError`."""
        given = []
        for part in filter(None, spelling.split(";")):
            try:
                key, terms, amount = part.split(":")
                signature = tuple(float(term) for term in terms.split("/") if term)
                if key not in _CLAUSE_OF:
                    raise KeyError(key)
                given.append((key, signature, PARAMETERS[key].check_number(float(amount))))
            except (ValueError, KeyError):
                raise ScenarioError(
                    "The costs of other terms (clause_costs) must be such as "
                    f"cover_cost:7/24/0:1459; not {quoted(part)}."
                ) from None
        return ClauseCosts(tuple(given))
