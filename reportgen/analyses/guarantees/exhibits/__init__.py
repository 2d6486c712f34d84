"""The tables and charts of guarantees."""
