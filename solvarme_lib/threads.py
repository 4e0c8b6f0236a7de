"""Keeps small linear algebra on one core."""

from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import scipy.linalg  # noqa: F401 (loads both numpy's BLAS and scipy's, so that both are found)
from threadpoolctl import ThreadpoolController

_pools = cache(ThreadpoolController)


def one_thread() -> AbstractContextManager[Any]:
    """For matrices so small that waking other threads costs more than they save."""
    return _pools().limit(limits=1, user_api="blas")
