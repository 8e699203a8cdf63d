"""The releases of the data model, and the steps between them."""
