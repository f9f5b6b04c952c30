[(function) (clause) (default_clause) (if) (while) (comment)] @fold
