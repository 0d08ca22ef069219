"""What runs before the paper's phases, by default. None of it is in the paper.

It has its own `state` and its own `claims`. Its other modules keep to the rules of the core, whose
steps they call. The core never calls them.
"""
