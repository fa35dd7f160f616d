"""Structures whose past can be changed and asked about."""
