"""Rounds of questions to experts: their sealed answers, the pool, and its adoption as a parameter."""
