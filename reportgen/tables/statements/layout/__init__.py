"""Finding the statements in a file: its sheets, and their years, units and currency."""
