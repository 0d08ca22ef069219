"""`mvmatch.explain`: record a checked run of the core, and draw it step by step."""
