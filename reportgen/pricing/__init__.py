"""Pricing a loan against the market, which loans, guarantees and structures all rest on."""
