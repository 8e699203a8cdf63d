"""From objects of the model to RDF triples."""
