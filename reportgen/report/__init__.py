"""The document tree, the templates' sandbox, and the writers that turn the tree into each format."""
