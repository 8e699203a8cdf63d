"""What OWL 2 RL infers from the data, and where that is a contradiction."""
