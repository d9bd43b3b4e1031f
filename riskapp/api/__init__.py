"""What every route shares: bodies, errors, paging and the schema."""
