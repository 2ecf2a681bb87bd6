#!/usr/bin/env python3
"""The `docket` command, for use from a checkout."""

from config.cli import main

if __name__ == "__main__":
    main()
