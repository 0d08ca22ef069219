"""What follows from a maximum matching, and choices among them. All of it uses the one solver."""
