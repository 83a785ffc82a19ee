"""The results of frame and finite-element programs, as rows of forces or stresses with their lines."""
