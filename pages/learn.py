"""Learn: a ten-minute lesson on the paper's example, by the paper's model."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.inputs import controls
from leasepm_ui.learn import lesson, paper_tables

STEPS = {
    "1": ("1. Wear", lesson.wear),
    "2": ("2. The buffer", lesson.buffer),
    "3": ("3. Two sides", lesson.conflict),
    "4": ("4. The best period", lesson.guess),
    "5": ("5. The payment", lesson.payment),
}

state, _ = frame.start("Learn", inputs=False, model=False)
names = {key: name for key, (name, _) in STEPS.items()} | {"tables": "The paper's tables"}
controls.segments("lesson", names, "Always the paper's example. Your own scenario stays as it is.")
with st.container(key="lesson"):
    if (chosen := state.text("lesson")) in STEPS:
        lesson.step(STEPS[chosen][1])
    else:
        paper_tables.section()
