"""Films: steps of pictures and sentences, ready for the player. Nothing here knows an algorithm."""
