"""Reporting on dealings with the group in a company's statements, and on the adjustments to them."""
