"""What every PDF carries so that it can be checked without this program: a script, and a page on the signatures."""
