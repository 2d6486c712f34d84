"""The tables and charts of any transaction, and of any priced loan."""
