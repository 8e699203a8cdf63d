"""Generators: each is a function from the model to a graph."""
