"""The plant, described once, and a column of terms for each quote."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from leasepm_core import ScenarioError
from leasepm_core.lease.parameters import Parameter
from leasepm_core.plain.describing import box_texts
from leasepm_core.plain.form import QUESTIONS, SECTIONS
from leasepm_core.plain.stated import StatedLease
from leasepm_core.quotes.quote import LONGEST_NAME, MOST_QUOTES, Quote, bare_plant, plant_lacks

from ..deals import deal_of, quotes
from ..inputs import fields, questions
from ..inputs.fields import Field
from ..state import session
from ..state.links import State
from ..state.options import Text

_OF_THE_PLANT = (
    *("stores", "week", "machines"),
    *(name for heading in list(SECTIONS)[1:] for name in SECTIONS[heading]),
    "discount",
)
_USUAL_ROWS = (
    *("length", "rent", "upfront", "interval", "service_time"),
    *("cover", "response", "uptime", "credit", "other_costs"),
)
_FURTHER_ROWS = {
    "Buyout": ("buyout", "end_value"),
    "Rent rise": ("rent_rise",),
    "Loan machine": ("loan_after",),
    "Penalties": ("late_penalty", "late_after", "failure_penalty"),
    "More of the guarantee": ("counts_service", "grace", "bonus", "exit"),
    "Major services": ("major_interval", "major_time", "overhaul_interval", "overhaul_time"),
    "Another machine": ("breakdowns", "repair_time", "repair_cost", "service_cost", "capacity"),
}
_MAINTENANCE = {"included": "Included", "own": "Not included"}


def plant(state: State) -> None:
    """The line, the lessee's prices and the machine's wear. They are those of Your lease."""
    lease = _plant_to_edit(state)
    boxes = questions.boxes(lease, _OF_THE_PLANT, _answer_for_the_plant)
    is_open = bool(plant_lacks(lease))
    fold = fields.fold("The plant, which all quotes share", boxes, opened=is_open)
    fields.draw("plant", [fold])


def _plant_to_edit(state: State) -> StatedLease:
    lease = questions.lease_to_edit(state)
    return lease if "side" in lease.values else lease.with_values({"side": "lessee"})


def _answer_for_the_plant(name: str, text: str) -> None:
    state = session.current()
    session.put(state.with_lease(_plant_to_edit(state)))
    questions.answer(name, text)


def plant_of(state: State) -> StatedLease:
    """The lease that the quotes are priced on. The paper's example serves only for kept offers."""
    return state.lease if state.value("from_kept_offers") else _plant_to_edit(state)


def columns(state: State, *, opened: bool) -> None:
    """The quotes' terms as a table of boxes, and the ways to add a quote or a term."""
    plant, added = plant_of(state), session.memory("quote_rows")
    leases = [quote.on(plant) for quote in state.quotes]
    for heading, names in _FURTHER_ROWS.items():
        if any(_states(quote, name) for quote in state.quotes for name in names):
            added[heading] = True
    rows_asked = [*_USUAL_ROWS, *(name for heading in added for name in _FURTHER_ROWS[heading])]
    by_quote = [
        _column(at, state.quotes[at], leases[at], plant, rows_asked) for at in range(len(leases))
    ]
    labels = ["Name", "Maintenance", *(QUESTIONS[name].label for name in rows_asked), ""]
    rows = [[label, *(column[down] for column in by_quote)] for down, label in enumerate(labels)]
    widths = f"10rem repeat({len(leases)}, minmax(9rem, 22rem))"
    more = {
        name: partial(added.update, {name: True}) for name in _FURTHER_ROWS if name not in added
    }
    inner = [fields.line("add_quote", "", _ways_to_add(state))]
    if leases:
        table = fields.grid("quotes", [], rows, label="The quotes' terms", columns=widths)
        inner += [table, fields.chips("add_row", more, lead="Add a term")]
    fields.draw("quotes", [fields.fold("The quotes' terms", inner, opened=opened)])


def _states(quote: Quote, name: str) -> bool:
    """Whether the quote has words or a value of its own for a question."""
    if name == "rent_rise" and "rent" in quote.words:
        return name in quote.words
    return name in quote.words or bool(quote.values.get(QUESTIONS[name].keys[0]))


def _ways_to_add(state: State) -> dict[str, Callable[[], None]]:
    if len(state.quotes) >= MOST_QUOTES:
        return {}
    ways = {"Add a quote": lambda: session.put(quotes.with_quote(session.current(), Quote("")))}
    if state.lease.is_complete and state.scenario.rent:
        ways["Add today's lease"] = _add_todays_lease
        ways["Add the proposal from Negotiate"] = _add_the_proposal
    return ways


def _add_todays_lease() -> None:
    state = session.current()
    session.put(quotes.with_quote(state, quotes.of_lease("Today's lease", state.lease)))


def _add_the_proposal() -> None:
    state = session.current()
    session.put(quotes.with_quote(state, quotes.of_deal("The proposal", deal_of(state))))


def _edit(at: int, change: Callable[[Quote], Quote | None]) -> None:
    """Put what `change` makes of a quote in its place. None removes it."""
    state = session.current()
    edited = [change(quote) if place == at else quote for place, quote in enumerate(state.quotes)]
    session.put(replace(state, quotes=tuple(quote for quote in edited if quote)))


def _column(
    at: int, quote: Quote, lease: StatedLease, plant: StatedLease, names: list[str]
) -> list[Field | str]:
    def rename(text: str) -> None:
        name = str(about_the_name.check(text))
        if not name or name in [other.name for other in session.current().quotes if other != quote]:
            raise ScenarioError("Give each quote a name of its own.")
        _edit(at, lambda each: replace(each, name=name))

    def answer(name: str, text: str) -> None:
        _edit(at, lambda each: each.answered(**{name: text}))

    def maintain(choice: str) -> None:
        _edit(at, lambda each: replace(each, own_maintenance=choice == "own"))

    about_the_name = Text(
        f"Name of quote {at + 1}", "", key=f"quote{at}:name", longest=LONGEST_NAME
    )
    maintenance = Parameter(f"{quote.name}: Maintenance", "", key=f"quote{at}:maintenance")
    chosen = "own" if quote.own_maintenance else "included"
    remove = partial(_edit, at, lambda _: None)
    shared = box_texts(bare_plant(plant)) | {"breakdowns": "as the plant's wear gives"}
    boxes: list[Field | str] = []
    for name in names:
        inherited = shared.get(name, "") if not _states(quote, name) else ""
        drawn = questions.boxes(lease, [name], answer, key=f"quote{at}", owner=quote.name)
        boxes.append(questions.as_placeholder(drawn[0], inherited) if drawn else "")
    return [
        fields.text(about_the_name, quote.name, rename),
        fields.pick(maintenance, chosen, _MAINTENANCE, maintain),
        *boxes,
        fields.action("Remove", "", remove, key=f"quote{at}:remove", name=f"Remove {quote.name}"),
    ]
