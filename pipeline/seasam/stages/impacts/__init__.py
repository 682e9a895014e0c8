"""Fixed-price impacts, and the calculator."""
