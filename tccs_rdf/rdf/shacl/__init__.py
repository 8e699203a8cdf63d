"""SHACL validation: the fast engine, and pySHACL as the reference."""
