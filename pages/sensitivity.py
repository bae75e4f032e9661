"""Sensitivity: which inputs matter, and whether the decision survives being wrong."""

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.display.words import basis
from leasepm_ui.inputs import controls
from leasepm_ui.sensitivity import sweeps, tornado

VIEWS = {
    "tornado": ("Tornado", "Which inputs matter most?", tornado.section),
    "sweep": ("Sweep", "How does the optimum move with one input?", sweeps.sweep),
    "map": ("Map", "How do two inputs act together?", sweeps.grid_map),
    "regret": ("Regret", "What if we sign, and an input turns out different?", sweeps.regret),
    "repair_cost": ("Paper: repair cost", "The paper's study of the repair cost", sweeps.study),
    "shortage_cost": (
        "Paper: shortage cost",
        "The paper's study of the shortage cost",
        sweeps.study,
    ),
}

state, look = frame.start("Sensitivity")
_, question, section = VIEWS[state.text("view")]
show.title(question)
if section is not sweeps.study:
    show.caption(f"Each point is an exact joint optimum. {basis(state.scenario, look)}")
controls.segments("view", {key: name for key, (name, _, _) in VIEWS.items()})
with show.errors():
    section(state, look)
