"""The course from Python: what `retroforest.show` and `retroforest.widget` give."""
