"""Working through a network area by area, in bounded memory and on many cores."""
