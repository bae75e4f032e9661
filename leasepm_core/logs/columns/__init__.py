"""Second stage: which column plays which role."""
