"""advances"""
