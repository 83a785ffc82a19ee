"""A job as the fields of a form, and back."""
