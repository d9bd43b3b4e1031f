"""What measures do to the inputs and the risk, and which of them are worth their cost."""
