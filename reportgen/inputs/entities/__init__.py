"""The companies of the group: their keys, their statements and their ratings."""
