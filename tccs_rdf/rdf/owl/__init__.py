"""OWL 2 RL: the closure by owlrl, and the checks of literals that it leaves out."""
