"""Sharing the work among threads, so that one seed gives one result with any number of them."""
