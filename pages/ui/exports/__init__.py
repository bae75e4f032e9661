"""Files to take away. No Streamlit here."""
