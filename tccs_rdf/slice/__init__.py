"""The part of the ontology, the shapes or the data that a use case needs."""
