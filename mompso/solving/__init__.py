"""One run: options to a checked job, the loop, progress and Ctrl-C."""
