"""The management cycle: actions, triggers and their flags, and each member's work."""
