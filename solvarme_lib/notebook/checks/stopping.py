"""Stops Python code that runs for too long. Unlike a signal, this works on Windows too."""

import ctypes
from _thread import allocate_lock, get_ident, start_new_thread
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")


class TimeIsUp(BaseException):
    """Not an Exception, so that a student's `except Exception` lets it through."""


def within(seconds: float, action: Callable[[], Result]) -> Result:
    """The action's result, or else TimeIsUp. A wait or a long call into C is not cut short.

    Only bare locks are used. `threading`'s are written in Python, and an exception that is
    thrown into the middle of one leaves it locked for ever.
    """
    thread, running, guard = ctypes.c_ulong(get_ident()), allocate_lock(), allocate_lock()
    running.acquire()

    def watch(delay: float) -> None:
        while not running.acquire(timeout=delay):
            with guard:
                if running.locked():
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(
                        thread, ctypes.py_object(TimeIsUp)
                    )
            delay = 0.2  # again, in case a bare `except` has caught it

    try:
        start_new_thread(watch, (max(seconds, 0),))
        return action()
    finally:
        with guard:
            running.release()
