"""What OWL 2 RL demands of literals, which owlrl does not check."""
