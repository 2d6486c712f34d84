"""preferred_shares"""
