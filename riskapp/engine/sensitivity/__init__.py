"""How the expected loss and deaths answer to one input at a time: the tornado and the sweep."""
