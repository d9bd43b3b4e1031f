"""From a study and its figures to pictures. Nothing here knows of Django, so a report can draw with it too."""
