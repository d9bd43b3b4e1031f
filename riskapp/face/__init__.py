"""Risk at the face: the model, and the log of assessments with their alarms."""
