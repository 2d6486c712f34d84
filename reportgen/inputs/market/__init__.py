"""From an engagement's market tables to curves, quotes and rates."""
