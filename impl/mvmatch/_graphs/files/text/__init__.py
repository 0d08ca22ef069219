"""A file's bytes and text, its limits, its numbers and its signature. Nothing here is a graph."""
