"""Hand-ins: finds each student's files in a download, and fills in the platform's sheet."""
