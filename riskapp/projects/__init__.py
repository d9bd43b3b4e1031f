"""Projects, their members, and the one path by which anything in them is written."""
