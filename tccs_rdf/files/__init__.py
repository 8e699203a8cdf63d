"""Bytes: finding and decoding files, the syntax of XML and JSON, and safe output."""
