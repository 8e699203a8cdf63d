"""SPARQL: its tokens, values and answers, and an evaluator over exact terms for SHACL constraints."""
