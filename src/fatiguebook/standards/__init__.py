"""One folder for each edition. `editions.py` lists them."""
