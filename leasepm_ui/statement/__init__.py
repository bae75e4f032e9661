"""Is the contract being kept? The statement on the page of the log, and as files."""
