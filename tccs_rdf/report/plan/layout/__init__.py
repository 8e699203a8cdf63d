"""From topology to a schematic, with no knowledge of RDF. `schematic.py` names the steps in their order."""
