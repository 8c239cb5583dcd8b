"""Tools for the author of a problem: a starter, a check that needs no tests, and a preview."""
