"""What the paper cites or takes for granted: its data structures, and the writing of the answer."""
