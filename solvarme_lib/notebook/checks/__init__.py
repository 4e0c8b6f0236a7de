"""Self-checks: they call a student's function, and say what is probably wrong with it."""

from solvarme_lib.book import printed
from solvarme_lib.notebook.checks.cases import Case, CheckFailed
from solvarme_lib.notebook.checks.running import check, check_hidden
from solvarme_lib.notebook.checks.sitting import sealed

__all__ = ["Case", "CheckFailed", "check", "check_hidden", "printed", "sealed"]
