"""From a maintenance log to a fitted machine: table, columns, events, history, statistics."""
