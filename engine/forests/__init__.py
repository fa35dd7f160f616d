"""Dynamic forests: link, cut and path queries."""
