"""Legal time limits, as pure functions of a case's events."""
