"""Where a field's boreholes are."""

from dataclasses import KW_ONLY, dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from solvarme_lib.limits import between, count, positive
from solvarme_lib.units import FloatArray

MAX_BOREHOLES = 10_000
MAX_INCLINED = 100


def _count(name: str, number: int) -> int:
    return count(name, number, MAX_BOREHOLES)


@dataclass(frozen=True, eq=False, init=False)
class BoreField:
    """Boreholes of one size, joined in parallel. `len(field)` is their number.

    Parameters
    ----------
    x, y
        The position of each borehole's top [m].
    length
        H, the active length of each [m].
    top_depth
        How far below the surface the active part begins [m].
    radius
        r_b [m].
    tilt, azimuth
        Each hole's angle from the vertical, and the compass direction that it leans down
        towards, with y as north [degrees].

    Examples
    --------
    >>> len(BoreField.rectangle(3, 5, spacing=20, length=150))
    15
    """

    x: FloatArray
    y: FloatArray
    _: KW_ONLY
    length: float
    top_depth: float
    radius: float
    tilt: FloatArray
    azimuth: FloatArray

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        length: float,
        top_depth: float = 4.0,
        radius: float = 0.055,
        tilt: ArrayLike = 0.0,
        azimuth: ArrayLike = 0.0,
    ) -> None:
        east, north = np.array(x, dtype=float).ravel(), np.array(y, dtype=float).ravel()
        if east.size != north.size or not np.isfinite([east, north]).all():
            raise ValueError("Give one finite x and one finite y for each borehole.")
        _count("boreholes", east.size)
        between("length in metres", length, 1, 10_000)
        between("top's depth in metres", top_depth, 0, 10_000)
        between("radius in metres", radius, 0.005, min(2, length / 2))
        lean = np.broadcast_to(between("tilt in degrees", tilt, 0, 60), east.shape)
        towards = np.broadcast_to(between("azimuth in degrees", azimuth, -360, 360), east.shape)
        arrays = {"x": east, "y": north, "tilt": lean.copy(), "azimuth": towards.copy()}
        for array in arrays.values():
            array.flags.writeable = False
        sizes = {
            "length": float(length),
            "top_depth": float(top_depth),
            "radius": float(radius),
        }
        vars(self).update(arrays | sizes)
        self._refuse_overlaps()

    def __len__(self) -> int:
        return self.x.size

    def _refuse_overlaps(self) -> None:
        tops = np.column_stack([self.x, self.y])
        if self.tilt.any():
            between(
                "number of boreholes in a field with inclined ones", len(self), 1, MAX_INCLINED
            )
            # Two straight holes drift apart or together evenly with depth.
            lean, towards = np.radians(self.tilt), np.radians(self.azimuth)
            drift = (np.tan(lean) * np.array([np.sin(towards), np.cos(towards)])).T
            apart, closing = tops[:, None] - tops, drift[:, None] - drift
            nearest = -(apart * closing).sum(-1) / np.maximum((closing**2).sum(-1), 1e-30)
            depth = np.clip(nearest, 0, self.length * np.cos(np.maximum.outer(lean, lean)))
            gaps = np.linalg.norm(apart + depth[..., None] * closing, axis=-1)
            np.fill_diagonal(gaps, np.inf)
            gap, neighbour = gaps.min(axis=1), gaps.argmin(axis=1)
        else:
            distances, indices = KDTree(tops).query(tops, k=2)
            is_itself = indices[:, 1] == np.arange(len(self))  # when two holes coincide
            gap, neighbour = distances[:, 1], np.where(is_itself, *indices.T)
        first = int(gap.argmin())
        if gap[first] < 2 * self.radius * (1 - 1e-9):
            names = [
                f"{i + 1} at ({self.x[i]:g}, {self.y[i]:g})"
                for i in sorted([first, neighbour[first]])
            ]
            raise ValueError(
                f"Boreholes {names[0]} and {names[1]} overlap: they come within "
                f"{gap[first]:.2f} m, and are {2 * self.radius:g} m wide. Move or remove one."
            )

    @classmethod
    def _on_grid(cls, rows: int, columns: int, spacing: float, keep: Any, hole: Any) -> Self:
        _count("boreholes", _count("rows", rows) * _count("columns", columns))
        row, column = np.indices((int(rows), int(columns))).reshape(2, -1)
        kept = np.broadcast_to(keep(row, column), row.shape)
        step = positive("spacing", spacing)
        return cls(step * column[kept], step * row[kept], **hole)

    @classmethod
    def rectangle(cls, rows: int, columns: int, *, spacing: float, **hole: Any) -> Self:
        """A filled rectangle; one row makes a line. `hole` is length, top_depth and radius."""
        return cls._on_grid(rows, columns, spacing, lambda row, column: True, hole)

    @classmethod
    def l_shape(cls, rows: int, columns: int, *, spacing: float, **hole: Any) -> Self:
        """Two sides of a rectangle."""
        return cls._on_grid(rows, columns, spacing, lambda r, c: (r == 0) | (c == 0), hole)

    @classmethod
    def u_shape(cls, rows: int, columns: int, *, spacing: float, **hole: Any) -> Self:
        """Three sides of a rectangle."""
        return cls._on_grid(
            rows, columns, spacing, lambda r, c: (r == 0) | (c == 0) | (c == columns - 1), hole
        )

    @classmethod
    def circle(cls, count: int, *, circle_radius: float, **hole: Any) -> Self:
        """Evenly spaced on a circle. With `tilt`, the holes fan outwards."""
        bearing = np.arange(_count("boreholes", count)) * 2 * np.pi / count
        x, y = positive("circle's radius", circle_radius) * np.array(
            [np.sin(bearing), np.cos(bearing)]
        )
        return cls(x, y, azimuth=np.degrees(bearing), **hole)

    @classmethod
    def hexagon(cls, rings: int, *, spacing: float, **hole: Any) -> Self:
        """A centre hole and rings of a triangular grid round it: 7, 19, 37, … holes."""
        _count("boreholes", 1 + 3 * _count("rings", rings) * (rings + 1))
        i, j = np.indices((2 * int(rings) + 1,) * 2).reshape(2, -1) - rings
        kept = np.abs(i + j) <= rings
        step = positive("spacing", spacing)
        return cls(step * (i + j / 2)[kept], step * np.sqrt(3) / 2 * j[kept], **hole)
