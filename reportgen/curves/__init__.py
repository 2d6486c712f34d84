"""Yield curves by date and rating, from a grid of tenors or fitted to bonds.

Throughout, yields are in percent, spreads and gaps in percentage points, and tenors in years.
"""
