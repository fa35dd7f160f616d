"""Seeded problem sets: a sheet and its key, a Moodle question bank, or JSON."""
