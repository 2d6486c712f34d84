"""rate_card"""
