"""What was observed beside what the model expects, and the Bayesian update of the one by the other."""
