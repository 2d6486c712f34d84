"""The shadow rating in the results, the findings, the report and the workpapers."""
