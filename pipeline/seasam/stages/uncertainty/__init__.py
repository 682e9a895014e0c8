"""Samples and grids of the CGE model's inputs."""
