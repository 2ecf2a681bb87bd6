"""A case as one ZIP file, to be served in an appeal."""
