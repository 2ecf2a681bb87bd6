"""The Interruption Payment of CUSC Section 11."""
