"""Speed and memory, as ratios taken in one run. `python -m benchmarks [NAME...]` runs them."""
