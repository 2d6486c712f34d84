"""From results to the report, the memo and the workpapers."""
