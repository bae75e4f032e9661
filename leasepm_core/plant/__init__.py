"""The plant: the physical line, simulated stop by stop."""
