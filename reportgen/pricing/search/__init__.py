"""The search for comparables: their quotes, the exclusions and the screen."""
