"""The predicates behind the warm start's contracts, in a module for each of its own."""
