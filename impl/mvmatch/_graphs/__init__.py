"""The graph and its labels. `objects` makes one from Python objects, and `files` from a file."""
