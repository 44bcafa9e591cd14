"""Putting single routes in good order."""
