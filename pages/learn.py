"""Learn: a ten-minute lesson on the paper's example."""

import streamlit as st

from leasepm_ui import frame
from leasepm_ui.display import show
from leasepm_ui.learn import lesson, paper_tables

frame.start("Learn", inputs=False, model=False)
with st.container(key="lesson"):
    show.title("How often should a leased machine be maintained?")
    show.say("Five steps and ten minutes, on one example. Nothing here changes your own scenario.")
    lesson.wear()
    lesson.buffer()
    lesson.conflict()
    lesson.guess()
    lesson.payment()
    paper_tables.section()
