"""The keys and tables that all analyses share, turned into what the calculations take."""
