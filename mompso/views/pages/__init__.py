"""HTML: the interactive page, and a front in a notebook."""
