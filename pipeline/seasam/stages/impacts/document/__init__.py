"""The economic section of a review: its content, and the Word file that holds it."""
