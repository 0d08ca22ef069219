"""`mvmatch.audit`: put a subject to the test on many cases, and shrink what breaks it."""
