"""Management reports. Each is one declaration, from which its page, API, exports and digest are made."""
