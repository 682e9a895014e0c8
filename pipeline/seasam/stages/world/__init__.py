"""The global model, and its link to the region."""
