"""The term sheet: its content, written once, and its two forms, PDF and HTML."""
