"""The fault drill. docs/faults.md describes it."""
