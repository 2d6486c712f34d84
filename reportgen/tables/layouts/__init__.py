"""From a sheet's headers, rows and shape to one record for each row."""
