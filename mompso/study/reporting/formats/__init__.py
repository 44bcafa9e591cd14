"""Tables as text, Markdown, LaTeX and a page."""
