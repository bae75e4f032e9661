"""What is priced: the scenario and its declarations, wear, durations, cost terms and files."""
