"""The risk to a road tunnel's users in a year, beside a reference tunnel and other routes (Prívara, chapter 2)."""
