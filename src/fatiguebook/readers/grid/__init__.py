"""The front end of every reader: a file of any format as a grid of cells, and the role of each cell."""
