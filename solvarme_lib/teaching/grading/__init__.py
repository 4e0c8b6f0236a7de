"""Grading a whole class: `batch` takes each hand-in through judging to its results."""
