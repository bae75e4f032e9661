"""The dashboard's pages. Streamlit runs each script here at the route of its name."""
