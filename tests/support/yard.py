"""A vocabulary that has nothing to do with the model, and a shape for it."""

YARD = "http://example.org/yard#"
SHAPES = f"""@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix ex: <{YARD}> .
    ex:S sh:targetClass ex:Signal ; sh:property [ sh:path ex:name ; sh:minCount 1 ] ."""
