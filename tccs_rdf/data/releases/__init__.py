"""Reading data of older releases as the built-in model."""
