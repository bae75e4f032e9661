"""Figures as Plotly dictionaries, built from result objects. No Streamlit here."""
