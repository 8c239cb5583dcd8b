"""What the three crank problems have in common. It is not a problem itself."""
