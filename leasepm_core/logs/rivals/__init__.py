"""Other plausible readings of a log, and whether they give another answer."""
