"""The CGE model across regions and years."""
