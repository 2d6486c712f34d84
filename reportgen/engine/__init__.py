"""Loading an engagement and running every registered analysis. No analysis is named here."""
