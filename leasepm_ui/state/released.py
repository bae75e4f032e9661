"""The keys of earlier releases' links that today's links no longer have, made into edits."""

import zlib
from collections.abc import Mapping
from contextlib import suppress
from urllib.parse import parse_qsl

from leasepm_core import Scenario, ScenarioError
from leasepm_core.deal.offer.stored import load_token
from leasepm_core.deal.proposal import COST_OF
from leasepm_core.lease.doubt import DOUBTS
from leasepm_core.lease.parameters import Value
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.facts import STATED
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.plain.understanding import LONGEST_ANSWER
from leasepm_core.talks.clause_costs import ClauseCosts
from leasepm_core.talks.intake import own_part
from leasepm_core.talks.table import PROPOSABLE

from .options.negotiate import REMOVED, proposed
from .released_drafts import as_texts

Keys = dict[str, Value | None]
_COSTS = tuple(COST_OF.values())
RETIRED = (
    "draft",
    "offer_answers",
    *(f"{who}_{key}" for who in ("their", "new") for key in _COSTS),
)


def migrated(
    link: Mapping[str, Value | None], lease: StatedLease, options: Keys
) -> tuple[StatedLease, Keys]:
    """The lease and the options of a link, with what its `RETIRED` keys said moved into them."""
    if not any(link.get(key) is not None for key in RETIRED):
        return lease, options
    answers = dict(parse_qsl(str(link.get("offer_answers") or "")))
    costs = _clause_costs(link, lease.derived.scenario, answers)
    lease = _with_offer_answers(_with_draft(lease, link), answers)
    options = {key: value for key, value in options.items() if key not in RETIRED}
    return lease, options | {"clause_costs": costs.spelled()}


def _with_draft(lease: StatedLease, link: Mapping[str, Value | None]) -> StatedLease:
    """Start kept unfinished answers beside the lease, with a checksum of that lease."""
    draft = dict(parse_qsl(str(link.get("draft") or ""), keep_blank_values=True))
    inputs = {key: value for key, value in link.items() if key in PARAMETERS}
    unknown = dict.fromkeys(lease.unknown, 0.0)
    linked = Scenario().replace(**(inputs | unknown | {"model": "plant"}))
    checksum = f"{zlib.crc32(repr((linked.changes(), link.get('offer_period'))).encode()):x}"
    if draft.get("of") == checksum:
        draft = as_texts(draft, None if lease.is_example else linked)
    elif draft.get("for") != checksum:
        return lease
    texts = {name: draft[name][:LONGEST_ANSWER] for name in QUESTIONS if name in draft}
    return (own_part(lease) if lease.is_example else lease).answered(**texts)


def _with_offer_answers(lease: StatedLease, answers: Mapping[str, str]) -> StatedLease:
    """The form of an open offer kept its own answers, by their keys."""
    if not answers:
        return lease
    lease = own_part(lease)
    for key in (key for key in STATED if key in answers and key not in DOUBTS.values()):
        with suppress(ScenarioError):  # a damaged one is asked for again
            doubt = "breakdowns_doubt" if key == "stated_breakdowns" else DOUBTS.get(key)
            keys = [each for each in (key, doubt) if each and each in answers]
            lease = lease.with_values({each: STATED[each].read(answers[each]) for each in keys})
    if "demand_rate" in answers and "stores" not in lease.values:
        lease = lease.with_values({"stores": True})
    with suppress(ValueError):
        if "holding_share" in answers:
            lease = lease.answered(holding=f"{100 * float(answers['holding_share']):g}% a year")
    return lease.answered(wear=answers["wear"][:LONGEST_ANSWER]) if "wear" in answers else lease


def _clause_costs(
    link: Mapping[str, Value | None], today: Scenario, answers: Mapping[str, str]
) -> ClauseCosts:
    """A cost was that of their offer, or of the proposal, whatever terms these came to have."""
    costs = ClauseCosts.read(str(link.get("clause_costs") or ""))
    theirs, opened = (_offered_terms(link.get(key), today) for key in ("theirs", "offer"))
    wished = {key: link[proposed(key)] for key in PROPOSABLE if proposed(key) in link}
    ours = theirs.varied(**{key: None if v == REMOVED else v for key, v in wished.items()})
    for key in _COSTS:
        given = (
            (theirs, link.get(f"their_{key}")),
            (opened, answers.get(f"their_{key}")),
            (ours, link.get(f"new_{key}")),
        )
        for terms, cost in given:
            with suppress(ValueError):
                if isinstance(cost, float | int | str):
                    costs = costs.giving(key, terms, float(cost))
    return costs


def _offered_terms(token: Value | None, today: Scenario) -> Scenario:
    return today.replace(**load_token(str(token)).proposal.terms) if token else today
