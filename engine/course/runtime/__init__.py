"""What runs the engine in a browser: fetched packages, and the packs that are made of them."""
