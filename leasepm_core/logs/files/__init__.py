"""First stage: bytes become tables of text."""
