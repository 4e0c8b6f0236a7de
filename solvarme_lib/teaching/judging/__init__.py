"""Rebuilds a notebook, runs it and judges it: the one path for `check` and `grade`."""
