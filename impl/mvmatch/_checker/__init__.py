"""The checker that every answer passes. It knows integers only, and has no code of the solver."""
