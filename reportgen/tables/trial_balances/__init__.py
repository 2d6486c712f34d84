"""Reading a trial balance as financial statements, through a mapping of its accounts to classes."""
