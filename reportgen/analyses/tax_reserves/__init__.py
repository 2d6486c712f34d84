"""tax_reserves"""
