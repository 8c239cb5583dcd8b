"""What a problem and its solution say, in any markup. The maths is LaTeX in every output."""
