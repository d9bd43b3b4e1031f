"""What a reviewer does with a frozen study: trace its figures, try other values, compare it and recompute it."""
