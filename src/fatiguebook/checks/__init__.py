"""What belongs to no standard. Nothing here imports an edition."""
