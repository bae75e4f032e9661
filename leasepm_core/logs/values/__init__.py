"""Third stage: cells become dates, durations and amounts."""
