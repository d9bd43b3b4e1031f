"""From a study's quantities to arrays of numbers."""
