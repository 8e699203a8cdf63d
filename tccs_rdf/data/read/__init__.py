"""From the bytes of XML and JSON files to objects of the model."""
