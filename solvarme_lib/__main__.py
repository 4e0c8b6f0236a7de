"""Makes ``python -m solvarme_lib`` the same as the ``solvarme`` command."""

from solvarme_lib.cli import app

if __name__ == "__main__":
    app(prog_name="solvarme")
