"""LaTeX, PDF and spreadsheets."""
