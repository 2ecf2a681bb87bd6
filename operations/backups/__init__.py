"""One file that holds an installation's rows and documents, and that either database can load."""
