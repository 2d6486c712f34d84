"""Reading financial statements, whose rows are items and whose columns are years."""
