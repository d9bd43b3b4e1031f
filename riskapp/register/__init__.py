"""The risk register and its matrix."""
