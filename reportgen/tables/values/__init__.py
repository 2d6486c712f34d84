"""From cells to typed values: numbers, dates, countries and currencies."""
