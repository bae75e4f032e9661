"""What a log shows that the contract owes. Nothing is simulated or fitted: the clock is real."""
