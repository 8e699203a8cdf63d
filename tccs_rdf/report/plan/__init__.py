"""The track plan of the HTML report: what is on the track, and where to draw it."""
