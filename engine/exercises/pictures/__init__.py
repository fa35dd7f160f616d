"""The states that the routines work on, and how each kind is drawn."""
