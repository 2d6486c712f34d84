"""Rating a company from its statements and its group, and its debt from its rank."""
