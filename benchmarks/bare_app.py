"""The least that a page with a slider and three charts can be: nothing is computed or built."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st


@st.cache_resource
def figures() -> list[list[go.Figure]]:
    """Two sets of three charts, so that each slider step has something to redraw."""
    x = np.linspace(1, 10, 140)
    return [
        [
            go.Figure([go.Scatter(x=x, y=np.sin(x + shift / 2 + chart + n)) for n in range(3)])
            for chart in range(3)
        ]
        for shift in range(2)
    ]


st.set_page_config(layout="wide")
step = st.sidebar.slider("Repair cost", 0, 1000, 50)
st.title("Bare")
for figure in figures()[step % 2]:
    st.plotly_chart(figure)
