"""Rows of fields, whose meaning has to be judged. `choice` picks their reader."""
