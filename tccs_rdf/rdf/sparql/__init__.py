"""The SPARQL of SHACL constraints, run over exact terms with variables bound beforehand."""
