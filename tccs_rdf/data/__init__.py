"""Instance data: from files of any release to a graph, and back."""
