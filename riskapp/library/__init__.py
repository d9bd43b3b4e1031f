"""Libraries of trees: keeping and sharing them, taking a version into a project, and publishing one from it."""
