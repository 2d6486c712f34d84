"""The tables and charts of loans."""
