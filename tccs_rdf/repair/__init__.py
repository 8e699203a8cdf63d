"""The repairs of `fix`. They edit the text of a file, so that all else in it stays as it is."""
