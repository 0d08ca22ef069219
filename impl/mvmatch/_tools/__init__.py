"""The tools for researchers, `audit` and `explain`, and the files that they write."""
