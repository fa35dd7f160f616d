"""One module for each routine: its primitives, cases, verdict and model solution."""
