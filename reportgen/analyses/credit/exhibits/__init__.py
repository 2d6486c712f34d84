"""The tables and charts of a credit analysis."""
