"""How many live risks stood at each level over time, derived from the history and the runs."""
