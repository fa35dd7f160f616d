"""What surrounds the lessons under every host: the workbench, guides, workers and the site."""
