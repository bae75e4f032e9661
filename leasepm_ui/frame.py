"""What every page does first: take in the edits, read the link, and draw the bar and the sidebar.

Each page sets itself up, so a deep link works on a server that nobody has opened yet.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.lease.consistency import NeedsPlant, idle_terms
from leasepm_core.plain.form import QUESTIONS
from leasepm_core.plant.engine import loading
from leasepm_core.support.units import list_text

from . import jobs, opening
from .display import show
from .display.look import Look
from .inputs import controls, notices, panel
from .inputs.sidebar import draw as draw_sidebar
from .state import session
from .state.links import LostOffer, State

ROUTES = {
    "Your lease": "start",
    "Optimum": "",
    "Compare": "compare",
    "Negotiate": "negotiate",
    "Your log": "fit",
    "Risk": "plant",
    "Sensitivity": "sensitivity",
    "Learn": "learn",
}
_HERE = Path(__file__).parent
_STYLE = "".join((_HERE / name).read_text("utf-8") for name in ("page.css", "inputs/panel.css"))
_ICON = (_HERE / "icon.svg").read_text("utf-8")
_MOST_PROBLEMS = 12
_COMPILING = "Preparing the simulation. On a fresh installation this takes half a minute, once."


def start(
    page: str,
    *,
    sidebar: bool = True,
    needs_a_lease: bool = True,
    ahead: Callable[[State], None] | None = None,
) -> tuple[State, Look]:
    """Set the page up. One that `needs_a_lease` ends here while the lease is unfinished.

    After an edit, `ahead` fills the page's caches before anything is sent. The browser then
    redraws once, and not at each pause in the run.
    """
    jobs.load_plant()
    jobs.stop_when_left()
    busy = jobs.page_starts()
    jobs.take_turn()
    st.set_page_config(
        page_title=f"{page} · LeasePM", page_icon=_ICON, layout="wide", initial_sidebar_state=330
    )
    panel.settle()
    state, problems = session.synchronise()
    if (next_page := session.next_page()) not in ("", page):
        go_to(next_page, state)
    is_on_screen = st.session_state.get("route") == ROUTES[page]
    st.session_state["route"] = ROUTES[page]
    if ahead and is_on_screen and state.lease.is_complete and loading.is_ready():
        with suppress(ScenarioError):  # which the page meets again, and shows
            ahead(state)
    lost = [problem for problem in problems if isinstance(problem, LostOffer)]
    if lost or (page == "Negotiate" and state.text("offer")):  # the lease is not yet the offer's
        sidebar = needs_a_lease = False
    look = look_of(state)
    st.html(f"<style>{_STYLE}</style>")
    if sidebar:
        draw_sidebar(state, look)
    with st.container(gap=None, key="top"):
        _bar(page, state)
        _run_on_reconnection()
        if busy:
            show.note(jobs.BUSY)
        if lost:
            _end_without_the_offer(lost[0])
        _about_the_inputs(page, state, problems, with_idle_terms=sidebar)
        if needs_a_lease and not state.lease.is_complete:
            _end_unfinished(state)
        if needs_a_lease and state.scenario.model == "plant":
            need_plant()
    return state, look


def look_of(state: State) -> Look:
    """How this state's amounts and times are shown."""
    unit = None if state.text("time_unit") == "automatic" else state.text("time_unit")
    return Look.of_lease(state.scenario, state.text("currency"), unit, state.side, state.units)


def _about_the_inputs(
    page: str, state: State, problems: list[str], *, with_idle_terms: bool
) -> None:
    """What the link lost, what the last edit did besides, and the entries that were not taken."""
    if (more := len(problems) - _MOST_PROBLEMS) > 0:
        problems[_MOST_PROBLEMS:] = [f"And {more} more."]
    if problems:
        show.listed("Part of this link could not be used. The rest was kept.", problems)
    if notice := session.notice():
        show.note(notice)
    if with_idle_terms and state.lease.is_complete and (idle := idle_terms(state.scenario)):
        show.note(" ".join(idle))
    if page != "Learn" and (unmended := notices.unmended(beside=ROUTES[page])):
        panel.draw("refused", unmended)


def _end_without_the_offer(why: str) -> None:
    """Any figure would be taken for the deal's."""
    show.title("The offer in this link cannot be read")
    show.error(why)
    show.say("Copy the whole link again, or ask for the term sheet and open that with Open, above.")
    st.stop()


def _end_unfinished(state: State) -> None:
    lease = state.lease
    show.title("Your lease is not finished, so there are no figures yet")
    for name, why in lease.derived.impossible.items():
        show.error(f"{QUESTIONS[name].label}: {why}")
    if lease.missing:
        show.say(f"{list_text([QUESTIONS[n].label for n in lease.missing])}.", "Still needed:")
    link("Your lease", "Finish describing it", state, ":material/arrow_forward:")
    st.stop()


@st.fragment(run_every=86_400)
def _run_on_reconnection() -> None:
    """A browser that reconnects runs the page at once only if the page has a timed fragment.

    Otherwise a restarted server would first hear of the page through a click, and drop that.
    """


def _bar(page: str, state: State) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="bar"):
        st.html('<span class="product">LeasePM</span>', width="content")
        with st.container(horizontal=True, gap=None, key="navigation"):
            query = state.query()
            for name in ROUTES:
                label = f"**{name}**" if name == page else name
                st.page_link(_script(name), label=label, query_params=query)
        with st.container(
            horizontal=True, vertical_alignment="center", width="content", key="files"
        ):
            opening.open_button()
            opening.save_button(state)
            with st.popover("Share", type="tertiary", key="share"):
                _share(state)


def _share(state: State) -> None:
    has_quotes = state.offers or state.quotes
    kept = ", and the quotes that you compare" if has_quotes else ""
    whose = "both sides' private prices" if state.side == "both" else "your private prices"
    show.say(
        f"It holds every input{kept}, and so does the address bar. Give it to colleagues only.",
        lead=f"This link shows {whose}.",
    )
    st.code(session.address(state), language=None)
    if has_quotes:
        show.say("Without the quotes:")
        st.code(session.address(replace(state, offers=(), quotes=())), language=None)
    link("Negotiate", "For the other side, use Send on Negotiate", state, ":material/send:")


def need_plant(note: str = _COMPILING) -> None:
    """Before the first answer from the plant, which a fresh installation has to compile."""
    if not loading.is_ready():
        jobs.wait_for_plant(note)


def refusal(error: ScenarioError, key: str = "") -> None:
    """Say why there is no answer, and offer the simulation if it may have one."""
    show.error(str(error))
    if isinstance(error, NeedsPlant):
        plant = {"model": "plant"}
        controls.button(
            "Switch to the simulation", session.change, plant, key=f"to_plant:{key}", type="primary"
        )


@contextmanager
def refusals(*, stop: bool = False, key: str = "") -> Iterator[None]:
    """`show.errors` through `refusal`. Several on one page need a `key` each."""
    try:
        yield
    except ScenarioError as error:
        refusal(error, key)
        if stop:
            st.stop()


def _script(page: str) -> str:
    return f"pages/{ROUTES[page]}.py" if ROUTES[page] else "app.py"


def link(page: str, label: str, state: State, icon: str | None = None) -> None:
    """A link to another page in the same state."""
    st.page_link(_script(page), label=show.literal(label), icon=icon, query_params=state.query())


def go_to(page: str, state: State) -> None:
    """Leave for another page, in any state."""
    session.put(state)
    st.switch_page(_script(page), query_params=state.query())
