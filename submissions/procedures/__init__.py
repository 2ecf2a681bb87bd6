"""One declaration for each procedure, in a folder for each legal text."""
