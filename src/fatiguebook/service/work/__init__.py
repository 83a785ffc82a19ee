"""Heavy work: the queue of tasks, the workers that take them, and the bounded process in which each runs."""
