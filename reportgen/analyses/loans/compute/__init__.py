"""The calculations that only a loan has, beyond its price."""
