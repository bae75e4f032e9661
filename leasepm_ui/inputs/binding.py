"""Setting one of Streamlit's widgets from the server."""

import streamlit as st


def hold(widget: str, value: object) -> None:
    """Make a widget show this value."""
    if widget not in st.session_state or st.session_state[widget] != value:
        st.session_state[widget] = value
