"""A reader for each format that has a grammar, and in `named` and `numbered` what they share."""
