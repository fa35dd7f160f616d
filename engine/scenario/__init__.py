"""What the user did, and the ways in which it is read, written and made up."""
