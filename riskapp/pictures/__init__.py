"""Trees as SVG, PNG and paged PDF."""
