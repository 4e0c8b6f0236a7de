"""Grading a whole class: `batch` runs the other modules in order."""
