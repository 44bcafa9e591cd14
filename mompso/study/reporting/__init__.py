"""From saved runs to scores, tables and figures."""
