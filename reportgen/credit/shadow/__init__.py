"""The shadow rating: a small, monotone model that is fitted to the ratings of the agencies."""
