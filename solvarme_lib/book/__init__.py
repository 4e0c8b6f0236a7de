"""The values printed in the course's source texts, and what a recomputation says of them."""

from solvarme_lib.book.errata import errata_page
from solvarme_lib.book.values import Printed, Verdict, printed, printed_values

__all__ = ["Printed", "Verdict", "errata_page", "printed", "printed_values"]
