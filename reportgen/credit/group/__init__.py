"""What belonging to a group does to a company's statements, and the adjustments that undo it (OECD 10.75)."""
