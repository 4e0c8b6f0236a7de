"""The clock, and the baseline: a redraw with plain `interact`."""

import statistics
import time
from collections.abc import Callable, Iterable
from functools import cache
from itertools import cycle
from typing import Any

import numpy as np
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from ipywidgets import interactive
from matplotlib.axes import Axes

from solvarme_lib.ground.g_functions import forget_fields

Row = tuple[str, float, float, float | None]  # name, ours, baseline, highest ratio allowed

X = np.linspace(0, 10, 200)


def seconds(*actions: Callable[[], Any], repeats: int = 15) -> list[float]:
    """The median time of each action. They take turns, so that load hits all alike."""
    times: list[list[float]] = [[] for _ in actions]
    for _ in range(repeats + 1):
        for action, record in zip(actions, times, strict=True):
            forget_fields()  # or a repeat would time the memory of an earlier turn
            start = time.perf_counter()
            action()
            record.append(time.perf_counter() - start)
    return [statistics.median(record[1:]) for record in times]


def report(rows: Iterable[Row]) -> int:
    """Print each row as it comes. Returns 1 if a target is missed."""
    missed = False
    print(
        "In seconds, unless a unit is given".ljust(64) + "      ours  baseline   ratio  target"
    )
    for name, ours, baseline, target in rows:
        late = target is not None and ours / baseline > target
        missed |= late
        verdict = "" if target is None else f"{target:8.3g}" + "  MISSED" * late
        print(
            f"{name:64}{ours:10.4g}{baseline:10.4g}{ours / baseline:8.3f}{verdict}", flush=True
        )
    return int(missed)


def draw_waves(ax: Axes, depth: float) -> str:
    """The reference plot: two curves and a point."""
    ax.plot(X, np.sin(X), label="At the surface")
    ax.plot(X, np.exp(-depth) * np.sin(X - depth), label="Below it")
    ax.plot(np.pi / 2 + depth, np.exp(-depth), "o", label="Peak")
    return f"The amplitude is {np.exp(-depth):.2f} K."


class _Shell(InteractiveShell):
    """IPython with the inline backend, as in a kernel but without the sockets."""

    def enable_gui(self, gui: Any = None) -> None:
        pass


@cache
def plain_interact() -> Callable[[], None]:
    """An action that moves the slider of a plain `interact`, which draws a new figure."""
    shell = _Shell.instance()
    shell.enable_matplotlib("inline")
    import matplotlib.pyplot as plt

    def plot(depth: float) -> None:
        _, ax = plt.subplots(figsize=(7.6, 3.7))
        ax.set(xlabel="Time [h]", ylabel="Temperature [°C]", xlim=(0, 10), ylim=(-1.1, 1.1))
        ax.set_title(draw_waves(ax, depth))
        ax.grid()
        ax.legend(loc="lower left")
        plt.show()

    with capture_output():
        slider = interactive(plot, depth=(0.0, 2.0)).children[0]
    depths = cycle([0.5, 1.5])

    def move() -> None:
        with capture_output() as captured:
            slider.value = next(depths)
        if not any("image/png" in output.data for output in captured.outputs):
            raise RuntimeError("The baseline drew no picture, so its time would mean nothing.")

    return move
