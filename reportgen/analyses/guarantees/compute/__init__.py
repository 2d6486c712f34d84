"""Pricing a guarantee: what it saves the borrower, what it costs the guarantor, and the fee between."""
