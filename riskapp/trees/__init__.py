"""A project's model: parameters, events, gates and event trees."""
