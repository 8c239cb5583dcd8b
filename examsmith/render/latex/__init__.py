"""Papers, solutions and lists as LaTeX, and the PDFs made from it."""
