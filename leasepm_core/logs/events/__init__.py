"""Fourth stage: rows become events, and events a machine's history."""
