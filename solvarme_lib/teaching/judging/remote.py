"""A student's notebook as the judge meets it: in another process, which may hang or die."""

import base64
import builtins
import pickle
import time
from collections.abc import Callable
from typing import Any

from solvarme_lib.notebook.checks.plain import decode
from solvarme_lib.notebook.checks.serving import Message
from solvarme_lib.teaching.judging.engines import Session

GRACE = 3  # s that a runner gets to stop its own code, before it is ended


class RemoteWork:
    """Arguments go out pickled, and only JSON comes back."""

    def __init__(self) -> None:
        self.session: Session | None = None  # None once it has died
        self.errors: dict[str, Message] = {}  # of the cell that last tried to define each name
        self.trouble = ""  # what befell the present test, if anything
        self._seconds = self._deadline = 0.0

    def begin(self, seconds: float) -> None:
        """Start a test, which has this long."""
        self.trouble, self._seconds, self._deadline = "", seconds, time.monotonic() + seconds

    def last_error(self, name: str) -> Message | None:
        return self.errors.get(name)

    def ask(self, request: Message) -> Message:
        if self.session is not None:
            packed = base64.b64encode(pickle.dumps(request)).decode()
            try:
                reply = dict(
                    self.session.ask({"serve": packed}, request.get("seconds", 5) + GRACE)
                )
            except TimeoutError:
                self.session, reply = None, {"slow": True}
            except (EOFError, TypeError, ValueError):
                self.session, reply = None, {"stopped": "ended Python"}
            if reply.get("slow") and time.monotonic() >= self._deadline:
                self.trouble = f"ran for more than {self._seconds:g} s"
            self.trouble = self.trouble or str(reply.get("stopped", ""))
            return reply
        return {"stopped": self.trouble or "ended Python"}

    def value_of(self, name: str) -> Any:
        """A variable's plain value, a stand-in for a function, or None if there is no such name."""
        reply = self.ask({"do": "get", "name": name})
        return self._stand_in(name) if reply.get("callable") else decode(reply.get("value"))

    def _stand_in(self, name: str) -> Callable[..., Any]:
        """For tests that call a function themselves, as in `assert area(2) == 4`."""

        def function(*args: Any, **kwargs: Any) -> Any:
            left = self._deadline - time.monotonic()
            request = {
                "do": "call",
                "name": name,
                "args": args,
                "kwargs": kwargs,
                "seconds": left,
            }
            reply: Message = self.ask(request) if left > 0 else {"slow": True}
            if "value" in reply:
                return decode(reply["value"])
            if reply.get("mismatch"):
                raise TypeError(f"{name} does not take these arguments.")
            if not (error := reply.get("error")):
                raise TimeoutError(f"{name} {reply.get('stopped', 'ran for too long')}.")
            kind = getattr(builtins, error["type"], None)
            known = isinstance(kind, type) and issubclass(kind, Exception)
            raise (kind if known else RuntimeError)(error["text"])  # type: ignore[misc]

        return function
