"""The graph and its labels, and the ways to make one: from Python objects, and from files."""
