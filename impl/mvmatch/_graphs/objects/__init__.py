"""Python objects as graphs. `adapters` picks the module for an object's kind."""
