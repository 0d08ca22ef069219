"""Files as graphs. `reading` takes a file's `text` to one of the `formats`, or to `tables`."""
