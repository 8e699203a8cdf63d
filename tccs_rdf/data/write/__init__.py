"""From a graph back to objects of the model, and those as XML or JSON."""
