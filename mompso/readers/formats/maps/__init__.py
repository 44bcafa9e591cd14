"""Points from maps and GPS devices."""
