"""What lessons share: pictures of graphs and forests, and sentences about them."""
