"""Where the MAP data puts things on earth."""
