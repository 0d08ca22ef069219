"""The library: solving a graph, the result, and the checking of each answer."""
