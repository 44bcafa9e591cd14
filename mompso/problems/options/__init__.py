"""From what a user states to checked `Rules`. No kernel imports this."""
