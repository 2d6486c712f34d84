"""The keys that describe a loan, and their reading. Any analysis that prices one uses them."""
