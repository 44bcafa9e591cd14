"""Saved replies of routing services."""
