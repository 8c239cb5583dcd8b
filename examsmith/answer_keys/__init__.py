"""Keys and tolerances, reading typed answers, and marking."""
