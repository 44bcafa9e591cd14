"""Refusing, before the search, rules that provably cannot be met. No kernel imports this."""
