"""A reader for each form of a package. Each gives declarations in the layout of the meta-model JSON."""
