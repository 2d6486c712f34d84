"""discount_notes"""
