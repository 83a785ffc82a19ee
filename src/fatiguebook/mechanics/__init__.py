"""Mathematics that belongs to no standard."""
