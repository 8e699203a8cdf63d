"""The datatypes of XML Schema, and what XPath does with their values: arithmetic, casts and regular expressions."""
