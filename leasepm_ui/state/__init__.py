"""The scenario and the options, their link, and the session."""
