"""Financing that is not a plain loan, each priced from a loan that stands for it; and tax reserves."""
