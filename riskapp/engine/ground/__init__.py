"""Ground models along the chainage (Šejnoha et al., part III C)."""
