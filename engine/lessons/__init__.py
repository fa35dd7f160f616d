"""Lessons: each turns a scenario into a film, by running the real structure."""
