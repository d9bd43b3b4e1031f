"""Who is looking at what, just now. It is no part of a project, and leaves no history."""
