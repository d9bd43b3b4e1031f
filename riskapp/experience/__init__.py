"""Back-analysis: the record of incidents beside the model, and adopting the update."""
