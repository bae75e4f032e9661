"""The plant's rules, compiled, and a scenario laid out for them. Its interface may change."""
