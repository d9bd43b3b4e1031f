"""What is done with a version's items, with no database: compare, place in a study, merge, and cut out of one."""
