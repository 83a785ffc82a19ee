"""A detail under a loading: the comparison, the Miner table and the S-N plot."""
