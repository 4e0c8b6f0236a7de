"""The warm cushion round a buried cylinder, by finite volumes in radius and depth.

The ground is cut into rings, which exchange heat through conductances. Time advances by a
two-stage implicit Runge–Kutta method, of second order and free of ripples, in steps that grow
fourfold from one block to the next.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.interpolate import PchipInterpolator
from scipy.sparse.linalg import splu

from solvarme_lib.limits import between, ground_heat_capacity, not_negative, positive
from solvarme_lib.storage.grids import graded, graded_at_both_ends, smallest_size
from solvarme_lib.threads import one_thread
from solvarme_lib.units import YEAR, FloatArray

_STAGE = 1 - np.sqrt(0.5)
MAX_VALUES = 50_000_000  # cells times steps; an ordinary store takes a hundredth of this


@dataclass(frozen=True, eq=False, repr=False)
class Cushion:
    """The result of `warm_cushion`. The first five hold a value for each time step."""

    time: FloatArray  # s
    loss: FloatArray  # from the store [W]
    lost: FloatArray  # from the store so far [J]
    held: FloatArray  # in the ground round it [J]
    escaped: FloatArray  # through the ground's surface and the far bounds so far [J]
    radius_edges: FloatArray  # of the cells [m]
    depth_edges: FloatArray
    fields: FloatArray  # [time, depth, radius]: the rise over the undisturbed ground [K]

    def _within(self, time: ArrayLike) -> FloatArray:
        return between("time in seconds", time, 0, self.time[-1] * (1 + 1e-9))

    def loss_at(self, time: ArrayLike) -> FloatArray:
        """The store's loss at any times of the run [W]."""
        moments = np.log(np.maximum(self._within(time), self.time[1]))
        return np.interp(moments, np.log(self.time[1:]), self.loss[1:])

    def lost_by(self, time: ArrayLike) -> FloatArray:
        """The heat that the store has lost by any times of the run [J]."""
        return np.interp(self._within(time), self.time, self.lost)

    def rise(self, time: float, *, radius: ArrayLike, depth: ArrayLike) -> FloatArray:
        """How much the ground has warmed [K], with a row for each depth. Nothing is rerun."""
        place = float(np.interp(self._within(time), self.time, np.arange(self.time.size)))
        step = min(int(place), self.time.size - 2)
        field = (step + 1 - place) * self.fields[step] + (place - step) * self.fields[step + 1]
        from_surface = np.pad(field, ((1, 0), (0, 0)))
        depths = np.append(0, _middles(self.depth_edges))
        rows = _along(depths, from_surface, not_negative("depth", depth))
        return _along(_middles(self.radius_edges), rows, np.abs(np.asarray(radius)))


def _middles(edges: FloatArray) -> FloatArray:
    return (edges[:-1] + edges[1:]) / 2


def _along(grid: FloatArray, values: FloatArray, points: FloatArray) -> FloatArray:
    """Interpolates the first axis with no overshoot, and puts the points' axes last."""
    result = PchipInterpolator(grid, values.round(12))(np.clip(points, grid[0], grid[-1]))
    return np.moveaxis(result, range(points.ndim), range(-points.ndim, 0))


def _conductances(
    r: FloatArray, z: FloatArray, store: np.ndarray, lid: FloatArray
) -> tuple[sparse.csr_array, FloatArray]:
    """For λ = 1: the conductances between all cells, and from each to the undisturbed bounds.

    `lid` is an extra thickness of ground between each cell and the one below it.
    """
    thickness, area = np.diff(z)[:, None], np.pi * np.diff(r**2)
    # The resistances from a cell's middle to its faces. The store is equally warm throughout.
    vertical = ~store * thickness / 2 / area
    outer = ~store * np.log(r[1:] / _middles(r)) / (2 * np.pi * thickness)
    inner = ~store[:, 1:] * np.log(_middles(r)[1:] / r[1:-1]) / (2 * np.pi * thickness)

    cell = np.arange(store.size).reshape(store.shape)
    ones = np.concatenate([cell[:, :-1], cell[:-1]], axis=None)
    others = np.concatenate([cell[:, 1:], cell[1:]], axis=None)
    resistance = np.concatenate(
        [outer[:, :-1] + inner, vertical[:-1] + vertical[1:] + lid / area], axis=None
    )
    real = resistance > 0
    links = sparse.coo_array(
        (1 / resistance[real], (ones[real], others[real])), shape=(store.size, store.size)
    )
    bounds = np.zeros(store.shape)
    bounds[[0, -1]] += 1 / vertical[[0, -1]]
    bounds[:, -1] += 1 / outer[:, -1]
    return (links + links.T).tocsr(), bounds.ravel()


def _blocks(shortest: float, duration: float, steps: int) -> FloatArray:
    """The step in each block of `steps` steps."""
    count = max(3, int(np.ceil(np.log(duration / shortest) / np.log(4))))
    return np.diff(duration * 4.0 ** np.arange(-count, 1), prepend=0) / steps


def warm_cushion(
    *,
    radius: float,
    height: float,
    top_depth: float,
    conductivity: float,
    heat_capacity: float,
    temperature_difference: float,
    duration: float,
    lid_resistance: float = 0.0,
    lid_overhang: float = 0.0,
    refinement: float = 1.0,
) -> Cushion:
    """Follows the ground round a cylinder that is warmed at time zero, and then kept warm.

    Parameters
    ----------
    radius, height, top_depth
        Of the store [m]. Some ground must cover it.
    conductivity, heat_capacity
        Of the ground [W/(m K)], [J/(m³ K)].
    temperature_difference
        Between the store and the undisturbed ground, whose surface stays undisturbed [K].
    duration
        Of the run [s].
    lid_resistance, lid_overhang
        Thickness over conductivity [m² K/W] of a thin lid that lies on the store's top, and
        how far it reaches past the store's side [m].
    refinement
        From 0.25 to 4. At 2, cells and time steps are half as large.

    Examples
    --------
    >>> run = warm_cushion(radius=25, height=50, top_depth=5, conductivity=3.5,
    ...                    heat_capacity=2.16e6, temperature_difference=37, duration=30 * YEAR)
    >>> print(f"{run.loss[-1] / 1000:.0f} kW")
    131 kW
    """
    sizes = {"radius": radius, "height": height, "top's depth": top_depth}
    for name, size in sizes.items():
        between(f"{name} in metres", positive(name, size), 0, 1e5)
    between("duration in years", positive("duration", duration) / YEAR, 0, 1e6)
    ground_heat_capacity(heat_capacity)
    between("conductivity", conductivity, 0.01, 1000)
    between("lid's resistance", lid_resistance, 0, 1e6)
    between("lid's overhang in metres", lid_overhang, 0, 100 * radius)
    between("refinement", refinement, 0.25, 4)

    diffusivity = conductivity / heat_capacity
    spread = np.sqrt(diffusivity * duration)
    smallest = smallest_size(sizes | {"distance that heat spreads": spread / 4}, most=1e6)
    first, growth = smallest / (40 * refinement), 1.25 ** (1 / refinement)
    far = min(8 * spread, 20 * (radius + lid_overhang + height + top_depth))

    outside = graded(far, first, growth)
    if lid_overhang > first:
        overhang = graded_at_both_ends(lid_overhang, first, growth)
        outside = np.concatenate([overhang[:-1], lid_overhang + outside])
    r = np.concatenate([radius - graded(radius, first, growth)[:0:-1], radius + outside])
    z = top_depth + np.concatenate(
        [
            -graded(top_depth, first, growth)[:0:-1],
            graded_at_both_ends(height, first, growth),
            height + graded(far, first, growth)[1:],
        ]
    )
    below_top = _middles(z) > top_depth
    store = np.outer(below_top & (_middles(z) < top_depth + height), _middles(r) < radius)
    lid = np.outer(np.diff(below_top), _middles(r) < radius + lid_overhang)
    links, bounds = _conductances(r, z, store, lid * lid_resistance * conductivity)

    # For a unit rise of the store: capacity · dT/dt = feed - matrix @ T.
    ground = ~store.ravel()
    capacity = heat_capacity * np.outer(np.diff(z), np.pi * np.diff(r**2))[~store]
    feed = conductivity * (links @ store.ravel())[ground]
    leak = conductivity * bounds[ground]
    matrix = sparse.diags_array(links.sum(axis=1) + bounds) - links
    matrix = conductivity * matrix.tocsr()[ground][:, ground]

    count = round(12 * refinement)
    steps = _blocks(4 * first**2 / diffusivity, duration, count)
    if store.size * count * steps.size > MAX_VALUES:
        raise ValueError(
            f"The run would keep more than {MAX_VALUES / 1e6:g} million temperatures. "
            "Lower the refinement, or shorten the duration."
        )
    fields = np.tile(store.ravel().astype(float), (1 + count * steps.size, 1))
    flows = [(0.0, 0.0)]  # out of the store and past the bounds, during each step [J]
    now = np.zeros(capacity.size)
    with one_thread():
        for step in steps:
            inertia = capacity / (_STAGE * step)
            system = (matrix + sparse.diags_array(inertia)).tocsc()
            solve = splu(system, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0).solve
            for _ in range(count):
                stage = solve(feed + inertia * now)
                now = solve(feed + inertia * (now + (1 - _STAGE) / _STAGE * (stage - now)))
                mean = (1 - _STAGE) * stage + _STAGE * now
                fields[len(flows), ground] = now
                flows.append((step * feed @ (1 - mean), step * leak @ mean))

    lost, escaped = temperature_difference * np.cumsum(flows, axis=0).T
    return Cushion(
        time=np.append(0, np.cumsum(np.repeat(steps, count))),
        loss=temperature_difference * ((1 - fields[:, ground]) @ feed),
        lost=lost,
        held=temperature_difference * (fields[:, ground] @ capacity),
        escaped=escaped,
        radius_edges=r,
        depth_edges=z,
        fields=temperature_difference * fields.reshape(-1, *store.shape),
    )
