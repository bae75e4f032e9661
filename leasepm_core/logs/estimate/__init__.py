"""Last stage: a history becomes the wear, the durations and the costs, with their doubt."""
