"""metal_loans"""
