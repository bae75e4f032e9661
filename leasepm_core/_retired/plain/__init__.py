"""The form of the second release, whose answers were numbers with a unit."""
