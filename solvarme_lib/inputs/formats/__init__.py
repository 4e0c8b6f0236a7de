"""One module for each weather format. Each turns a file into a `Record`."""
