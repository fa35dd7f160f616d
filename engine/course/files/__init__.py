"""The user's graph files in a page: opening one, its preview, and saving one."""
