"""Charts in the course's style. A chapter draws on them with ordinary matplotlib calls."""

import io
import warnings
from collections.abc import Sequence
from functools import cache
from typing import Any, cast

import matplotlib as mpl
import numpy as np
from cycler import cycler
from IPython.display import display
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from PIL import Image

from solvarme_lib.limits import RangeWarning
from solvarme_lib.notebook import colour
from solvarme_lib.notebook.tables import caption

WIDTH = 7.6  # inches
DPI = 144  # one and a half times the size on screen, for sharp text
SCREEN_WIDTH = round(WIDTH * 96)  # CSS pixels
MARK = "mark"  # the gid of what `mark` draws


@cache
def _use_style() -> None:
    mpl.rcParams.update(
        {
            "axes.prop_cycle": cycler(color=colour.CYCLE),
            "axes.axisbelow": True,
            "axes.edgecolor": colour.GREY,
            "axes.spines.right": False,
            "axes.spines.top": False,
            "axes.titlesize": 10,
            "axes.titleweight": "bold",
            "figure.constrained_layout.h_pad": 0.06,
            "figure.constrained_layout.w_pad": 0.08,
            "font.size": 10,
            "grid.color": colour.PALE,
            "image.cmap": "cividis",
            "legend.fontsize": 9,
            "legend.frameon": False,
            "lines.linewidth": 2,
        }
    )


def chart(
    *,
    x: str,
    y: str | Sequence[str],
    xlim: tuple[float, float] | None = None,
    ylim: tuple[float, float] | None = None,
    log: str = "",
    title: str = "",
    height: float = 3.7,
    beside: Axes | None = None,
) -> Axes:
    """Empty, labelled axes.

    Parameters
    ----------
    x, y
        Axis labels, with units in square brackets. For a bar chart, `y` lists the names
        of the rows, which lie at 0, 1, 2, … from the top.
    xlim, ylim
        The ranges of the axes.
    log
        "x", "y" or "xy": the axes that are logarithmic.
    title
        A heading, for telling panels apart.
    height
        Of a new figure [inches].
    beside
        Earlier axes. The new ones become a further panel of the same figure.
    """
    _use_style()
    if beside is None:
        figure = Figure((WIDTH, height), dpi=DPI, layout="constrained", facecolor="white")
        FigureCanvasAgg(figure)
    else:
        figure = figure_of(beside)
    grid = figure.add_gridspec(1, len(figure.axes) + 1)
    for column, earlier in enumerate(figure.axes):
        earlier.set_subplotspec(grid[column])
    ax = figure.add_subplot(grid[-1], xlabel=x, title=title)

    if isinstance(y, str):
        ax.set_ylabel(y)
        ax.grid()
    else:
        ax.set_yticks(range(len(y)), y)
        ax.set_ylim(len(y) - 0.4, -0.6)
        ax.grid(axis="x")
    for name, limits in (("x", xlim), ("y", ylim)):
        if name in log:
            ax.set(**{f"{name}scale": "log"})
            getattr(ax, f"{name}axis").set_major_formatter("{x:g}")
        if limits is not None:
            ax.set(**{f"{name}lim": limits})
    return ax


def month_chart(**options: Any) -> Axes:
    """A `chart` with the months along its x axis, at 1 to 12."""
    ax = chart(x="Month", xlim=(0.5, 12.5), **options)
    ax.set_xticks(range(1, 13), list("JFMAMJJASOND"))
    return ax


def mark(ax: Axes, x: ArrayLike, y: ArrayLike, label: str) -> None:
    """Mark a source's own case with an open diamond."""
    (line,) = ax.plot(x, y, "D", color=colour.INK, mfc="none", ms=10, mew=1.3, label=label)
    line.set(gid=MARK, zorder=4, clip_on=False, in_layout=False)


def dot(ax: Axes, x: ArrayLike, y: ArrayLike, label: str = "Your setting") -> None:
    """Mark where an explorer's sliders stand."""
    (line,) = ax.plot(x, y, "o", color=colour.INK, mec="white", ms=8, label=label, zorder=5)
    if all(ax.viewLim.contains(*point) for point in np.asarray(line.get_xydata())):
        line.set(clip_on=False, in_layout=False)
    else:
        warnings.warn("The dot lies outside the chart.", RangeWarning, stacklevel=2)


def figure_of(ax: Axes) -> Figure:
    """The figure that holds these axes."""
    return cast(Figure, ax.get_figure(root=True))


def legend_entries(figure: Figure) -> dict[str, Artist]:
    """Everything labelled in any panel, once for each label."""
    entries: dict[str, Artist] = {}
    for ax in figure.axes:
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    return entries


def _legend_columns(lengths: list[int]) -> int:
    """The fewest rows that fit: a row holds about 108 characters, and a key takes 9."""
    for rows in range(1, len(lengths)):
        columns = np.array_split(lengths, -(-len(lengths) // rows))
        if sum(column.max() + 9 for column in columns) <= 108:
            return len(columns)
    return 1


def place_legend(figure: Figure) -> None:
    """Put one legend below the panels, where it cannot hide the data."""
    figure.legends.clear()
    if entries := legend_entries(figure):
        columns = _legend_columns([len(label) for label in entries])
        figure.legend(entries.values(), entries, loc="outside lower center", ncols=columns)


def snapshot(figure: Figure) -> Image.Image:
    """The pixels now on the figure's canvas, shared and not copied."""
    pixels = np.asarray(cast(FigureCanvasAgg, figure.canvas).buffer_rgba())
    return Image.frombuffer("RGBX", pixels.shape[1::-1], pixels, "raw", "RGBX", 0, 1)


def picture_bundle(picture: Image.Image, text: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """A picture and its description, as the data and metadata of a notebook output."""
    file = io.BytesIO()
    picture.convert("RGB").save(file, format="png")
    data = {"image/png": file.getvalue(), "text/plain": text}
    return data, {"image/png": {"width": SCREEN_WIDTH, "alt": text}}


def show(ax: Axes, description: str) -> None:
    """Display a finished chart, with the description as its caption."""
    figure = figure_of(ax)
    place_legend(figure)
    figure.canvas.draw()
    data, metadata = picture_bundle(snapshot(figure), description)
    display(data, metadata=metadata, raw=True)
    caption(description)
