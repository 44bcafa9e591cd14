"""Plain data: solutions, a result, and the result file."""
