"""A document for people outside LeasePM: its sections, and its two forms, PDF and HTML."""
