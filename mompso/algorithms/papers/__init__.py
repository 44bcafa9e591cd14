"""The four papers' algorithms, and the frame that they share."""
