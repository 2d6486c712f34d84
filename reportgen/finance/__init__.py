"""The arithmetic of ratings, conventions, yields, swaps, options and ranges, with no I/O and no engagements."""
