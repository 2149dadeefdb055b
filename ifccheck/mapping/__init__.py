"""Profiles, the material catalogue and the project file: from a model's names to our inputs."""
