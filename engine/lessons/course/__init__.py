"""What surrounds the lessons: guided paths, challenges, and the course as static files."""
