"""Terms whose one definition gives both an exact value and its working."""
