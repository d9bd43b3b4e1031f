"""Tells members what concerns them: in the app, and by e-mail where that is set up."""
