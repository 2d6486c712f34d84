"""What the analyses that rest on a priced loan share."""
