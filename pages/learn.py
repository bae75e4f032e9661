"""Learn: a short lesson, the paper's tables, and exercises."""

from pathlib import Path

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.inputs import controls
from leasepm_ui.learn import doubt, exercises, lesson, paper_tables

STEPS = {
    "1": ("1. Wear", lesson.wear),
    "2": ("2. The buffer", lesson.buffer),
    "3": ("3. Two sides", lesson.conflict),
    "4": ("4. The best interval", lesson.guess),
    "5": ("5. The payment", lesson.payment),
    "6": ("6. Uncertainty", doubt.doubt),
}
NAMES = {key: name for key, (name, _) in STEPS.items()}
NAMES |= {"exercises": "Exercises", "tables": "The paper's tables"}

state, _ = frame.start("Learn", sidebar=False, needs_a_lease=False)
lesson.style()
controls.segments(
    "lesson", NAMES, "Steps 1 to 5 use the paper's example. Your own lease stays as it is."
)
with st.container(key="lesson"):
    if (chosen := state.text("lesson")) in STEPS:
        following = [*NAMES][[*NAMES].index(chosen) + 1]
        lesson.step(STEPS[chosen][1], following)
    elif chosen == "exercises":
        exercises.section(Path(__file__).parents[1] / "docs" / "exercises.md")
    else:
        paper_tables.section()
