"""What every edition's `detail` has, and the curve that it gives."""
