"""A file for each job. The command line and the public functions both call its `run`."""
