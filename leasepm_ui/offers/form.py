"""The questions that an open offer leaves to answer. They are Start's own."""

from leasepm_core import Offer
from leasepm_core.deal.proposal import COST_OF
from leasepm_core.lease.scenario import PARAMETERS
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.support.units import list_text
from leasepm_core.talks.differences import differences
from leasepm_core.talks.intake import clauses_taken, own_part, with_offer

from ..deals import costs
from ..deals.pricing import heading_options, table_of
from ..display import show
from ..display.look import Look
from ..inputs import controls, fields, questions, refusals
from ..inputs.fields import Field
from ..state import session
from ..state.links import State
from ..state.options.negotiate import PROPOSED

_PANEL = "offer-answers"
_ASKED_BESIDE = {
    "breakdowns": ("counted_over", "wear"),
    "shortage": ("value", "holding"),
    "demand": ("store",),
}
"""For a question that needs an answer, the optional ones that belong with it."""
_MORE = {
    "lessor": ("cover_cost", "age_cost", "discount", "machine_price", "end_value"),
    "lessee": ("discount", "other_costs", "end_value"),
}
_THEIRS = {
    "lessee": ("repair_cost", "service_cost"),
    "lessor": ("hour_cost", "shortage", "holding"),
}
_OF_THE_LAST_ROUND = (*PROPOSED, "sheet_date", "valid_until", "offer")


def taken_in(state: State, offer: Offer) -> State:
    """The state in which this offer is the one to answer, and has filled the lease's blanks."""
    lease = with_offer(state.lease, offer, state.offer("theirs"))
    names = {key: words for key, words in heading_options(offer.heading).items() if words}
    blank_names = {key: words for key, words in names.items() if not state.text(key)}
    changes = {**dict.fromkeys(_OF_THE_LAST_ROUND), **blank_names, "theirs": state.text("offer")}
    if offer.is_quote and offer.heading.title:
        changes["name"] = offer.heading.title
    return state.with_lease(lease).changed(changes)


def forget() -> None:
    """End what was asked, refused or missed, with the offer that it was for."""
    session.memory("offer_form").clear()
    for name in _refused():
        del refusals.kept()[name]


def _refused() -> list[str]:
    return [name for name, each in refusals.kept().items() if each.panel.endswith(_PANEL)]


def _answer(name: str, text: str) -> None:
    """An answer is an edit of the user's own lease. The offer only fills what is still blank."""
    state = session.current()
    session.put(state.with_lease(own_part(state.lease).answered(**{name: text})))


def costs_to_ask(state: State) -> list[str]:
    """The keys of the costs that the user, if it is the lessor, has to give for their terms."""
    if state.side == "lessee" or not state.lease.is_complete:
        return []
    table = table_of(state)
    return [key for key in COST_OF.values() if table.cost_of(key, table.their_terms) is None]


def _take_in(offer: Offer) -> None:
    before = session.current()
    after = taken_in(before, offer)
    if not after.lease.is_complete or after.lease.problems or _refused() or costs_to_ask(after):
        session.memory("offer_form")["tried"] = True
        return
    taken = clauses_taken(before.lease, offer, before.offer("theirs"))
    session.replace_all(after)
    if taken:
        names = list_text([name.lower() for name in taken])
        session.tell(f"Your lease did not mention {names}, so that is taken from their offer.")


def draw(state: State, offer: Offer, look: Look) -> None:
    """The boxes, and the button that takes the offer in."""
    after = taken_in(state, offer)
    lease, memory = after.lease, session.memory("offer_form")
    if lease.side == offer.sender != "both":
        show.note(
            f"This offer comes from the {offer.sender}, and your inputs are the {offer.sender}'s. "
            "To answer it as the other side, open it without them."
        )
        return
    asked = _questions_to_show(state, lease)
    tried = bool(memory.get("tried"))
    boxes = questions.boxes(lease, asked, _answer, missing_is_marked=tried)
    boxes += _cost_boxes(after, look, marked=tried)
    if asked and lease.side in _MORE:
        folds = {"Their prices, if you can guess": _THEIRS, "More of your own": _MORE}
        for label, by_side in folds.items():
            names = [name for name in by_side[lease.side] if name not in asked]
            if inner := questions.boxes(lease, names, _answer):
                boxes.append(fields.fold(label, inner))
    if boxes:
        show.say("Your prices stay with you.", lead="Enter what it leaves out.")
    fields.draw(_PANEL, boxes)  # even an empty panel tells the browser that its paste was taken
    differing = differences(lease, offer) if lease.is_complete else []
    if differing:
        names_text = list_text([each.name.lower() for each in differing])
        show.warn(
            f"Their figures differ from yours in {names_text}. Yours stay, and you will see both."
        )
    elif not state.lease.is_example:
        show.caption("What you have entered stays as it is.")
    controls.button("See what it is worth", _take_in, offer, type="primary")


def _questions_to_show(state: State, lease: StatedLease) -> list[str]:
    """The unanswered questions and their companions. Once shown, a question stays in its place."""
    shown: set[str] = session.memory("offer_form").setdefault("shown", set())
    shown.update(lease.missing, lease.problems)
    if "side" not in own_part(state.lease).values or state.side == "both":
        shown.add("side")
    if "side" in lease.missing:
        shown.intersection_update({"side"})
    for name in list(shown):
        shown.update(_ASKED_BESIDE.get(name, ()))
    return [name for name in QUESTIONS if name in shown]


def _cost_boxes(after: State, look: Look, *, marked: bool) -> list[Field]:
    """What it costs the lessor to provide the clauses that the offer changes."""
    if after.side not in ("lessor", "both"):
        return []
    today = after.scenario
    offered = today.replace(**_their_terms(after))
    boxes = []
    for key in costs.keys_to_ask(today, offered):
        label = f"{PARAMETERS[key].label} that they ask for"
        needed = marked and costs.given(after, key, offered) is None and key in costs_to_ask(after)
        boxes.append(costs.box(after, key, offered, label, look.on(today), needed=needed))
    return boxes


def _their_terms(after: State) -> dict[str, object]:
    offer = after.offer("theirs")
    return dict(offer.proposal.terms) if offer else {}
