"""The mechanisms, one a file. Their public names are imported from `getriebe`."""
