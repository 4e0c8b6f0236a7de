"""An explorer's redraw against plain `interact`."""

from collections.abc import Callable, Iterator
from itertools import cycle

import numpy as np

from benchmarks.chapters import COURSE, explorers_of
from benchmarks.timing import Row, draw_waves, plain_interact, seconds
from solvarme_lib.notebook import Explorer, Slider, chart
from solvarme_lib.teaching.material import files_under


def _mover(explorer: Explorer) -> Callable[[], None]:
    """An action that moves the first slider to a value that it has not had before."""
    name, slider = next((k, c) for k, c in explorer.controls.items() if isinstance(c, Slider))
    values = cycle(np.linspace(slider.low, slider.high, 17).tolist())
    return lambda: explorer.set(**{name: next(values)})


def measure() -> Iterator[Row]:
    ax = chart(x="Time [h]", y="Temperature [°C]", xlim=(0, 10), ylim=(-1.1, 1.1))
    controls = {"depth": Slider("Depth [m]", 0, 2, step=0.1, value=1.0)}
    same = Explorer(ax, "Two waves.", draw_waves, controls)
    ours, plain = seconds(_mover(same), plain_interact())
    yield "Redraw of the same plot / plain interact", ours, plain, 0.3

    for path in files_under(COURSE):
        if path.suffix == ".ipynb":
            for name, explorer in explorers_of(path).items():
                ours, plain = seconds(_mover(explorer), plain_interact())
                yield f"  {path.stem}: {name}", ours, plain, None
