"""Minimum spanning forests of graphs that change."""
