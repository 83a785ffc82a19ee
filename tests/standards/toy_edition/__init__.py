"""A made-up edition that works in ksi and has no French. It shows all that one folder can hold."""
