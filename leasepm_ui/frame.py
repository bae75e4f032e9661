"""What every page does first: take in the edits, read the link, and draw the bar and the sidebar.

Each page sets itself up, so a deep link works on a server that nobody has opened yet.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import streamlit as st

from leasepm_core import ScenarioError
from leasepm_core.lease.consistency import NeedsPlant, idle_terms
from leasepm_core.plant.engine import loading

from . import jobs
from .display import show
from .display.look import Look
from .inputs import controls, notices, panel, sidebar
from .state import session
from .state.links import State

ROUTES = {
    "Start": "start",
    "Optimum": "",
    "Negotiate": "negotiate",
    "Plant": "plant",
    "Sensitivity": "sensitivity",
    "Fit a log": "fit",
    "Learn": "learn",
}
_HERE = Path(__file__).parent
_STYLE = "".join((_HERE / name).read_text("utf-8") for name in ("page.css", "inputs/panel.css"))
_ICON = (_HERE / "icon.svg").read_text("utf-8")
_MOST_PROBLEMS = 12
_COMPILING = "Preparing the real line. On a fresh installation this takes about 15 seconds, once."
_MODELS = {"paper": "Formulas", "plant": "Real line"}


def start(page: str, *, inputs: bool = True, model: bool = True) -> tuple[State, Look]:
    """Set the page up: with the sidebar if `inputs`, and the switch of models if `model`."""
    jobs.load_plant()
    jobs.stop_when_left()
    busy = jobs.page_starts()
    jobs.take_turn()
    st.set_page_config(
        page_title=f"{page} · LeasePM", page_icon=_ICON, layout="wide", initial_sidebar_state=330
    )
    panel.settle()
    state, problems = session.synchronise()
    st.session_state["route"] = ROUTES[page]
    if page == "Negotiate" and state.text("offer"):  # the sidebar's lease is not yet the offer's
        inputs = model = False
    unit = state.text("time_unit")
    look = Look.of_lease(
        state.scenario,
        state.text("currency"),
        None if unit == "automatic" else unit,
        state.side,
        state.units,
    )
    st.html(f"<style>{_STYLE}</style>")
    if inputs:
        sidebar.draw(state, look)
    with st.container(gap=None, key="top"):
        _bar(page, state, model)
        _run_on_reconnection()
        if busy:
            show.note(jobs.BUSY)
        if (more := len(problems) - _MOST_PROBLEMS) > 0:
            problems[_MOST_PROBLEMS:] = [f"And {more} more."]
        if problems:
            show.listed("Part of this link could not be used. The rest was kept.", problems)
        if inputs and (idle := idle_terms(state.scenario)):
            show.note(" ".join(idle))
        if page != "Learn" and (unmended := notices.unmended(beside=ROUTES[page])):
            panel.draw("refused", unmended)
        if model and state.scenario.model == "plant":
            need_plant()
        if model or (page != "Learn" and state.value("offer_period")):
            notices.other_breakdowns(state, look)
    return state, look


@st.fragment(run_every=86_400)
def _run_on_reconnection() -> None:
    """A browser that reconnects runs the page at once only if the page has a timed fragment.

    Otherwise a restarted server would first hear of the page through a click, and drop that.
    """


def _bar(page: str, state: State, model: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="bar"):
        st.html('<span class="product">LeasePM</span>', width="content")
        with st.container(horizontal=True, gap=None, key="navigation"):
            query = state.query()
            for name in ROUTES:
                label = f"**{name}**" if name == page else name
                st.page_link(_script(name), label=label, query_params=query)
        if model:
            with st.container(
                horizontal=True, vertical_alignment="center", width="content", key="basis"
            ):
                with st.container(width="content"):
                    notices.taken_as_exact(state)
                with st.container(width="content"):
                    controls.segments("model", _MODELS)
        with st.popover("Share", type="tertiary", key="share"):
            _share(state)


def _share(state: State) -> None:
    kept = ", and the offers that you have kept" * bool(state.offers)
    whose = "both sides' private prices" if state.side == "both" else "your private prices"
    show.say(
        f"It holds every input{kept}, and so does the address bar. Give it to colleagues only.",
        lead=f"This link shows {whose}.",
    )
    st.code(session.address(state), language=None)
    if state.offers:
        show.say("Without the kept offers:")
        st.code(session.address(replace(state, offers=())), language=None)
    link("Negotiate", "For the other side, use Send on Negotiate", state, ":material/send:")


def need_plant(note: str = _COMPILING) -> None:
    """Before the first answer from the plant, which a fresh installation has to compile."""
    if not loading.is_ready():
        jobs.wait_for_plant(note)


def refusal(error: ScenarioError, key: str = "") -> None:
    """Say why there is no answer, and offer the real line if it may have one."""
    show.error(str(error))
    if isinstance(error, NeedsPlant):
        plant = {"model": "plant"}
        controls.button(
            "Switch to the real line", session.change, plant, key=f"to_plant:{key}", type="primary"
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
