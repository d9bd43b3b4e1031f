"""Live figures for the editors, computed by the engine in child processes of the web server."""
