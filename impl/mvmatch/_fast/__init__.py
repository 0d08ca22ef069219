"""What runs the steps of the paper, and what makes them fast. None of it is in the paper."""
