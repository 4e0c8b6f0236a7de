"""Freezing and thawing of wet sand round a pipe, by the enthalpy method.

The sand is cut into rings, out to an insulated boundary. Each ring's state is its enthalpy H,
which tells both its temperature and how much of it is frozen. Heat flows down the slope of
u = ∫ λ dT, which is a broken line in H. Each implicit step is solved by Newton's method, and is
exact once no ring changes between frozen, freezing and unfrozen.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg.lapack import dgtsv

from solvarme_lib.limits import between, positive
from solvarme_lib.storage.grids import graded
from solvarme_lib.units import KWH, YEAR, FloatArray

LATENT_HEAT = 92.8 * KWH  # of a cubic metre of water [J]
MAX_STEPS = 50_000  # over a century of summers and winters


@dataclass(frozen=True)
class WetSand:
    """Conductivities [W/(m K)], heat capacities [J/(m³ K)] and latent heat [J/m³]."""

    conductivity: float
    frozen_conductivity: float
    heat_capacity: float
    frozen_heat_capacity: float
    latent_heat: float


def wet_sand(porosity: float) -> WetSand:
    """Mineral and water or ice, mixed by volume; Johansson and others (1991), table 3.1.

    Examples
    --------
    >>> print(f"{wet_sand(0.3).frozen_conductivity:.2f}")
    3.08
    """
    n = float(between("porosity, as a fraction,", porosity, 0.01, 1))
    return WetSand(
        conductivity=0.57 * n + 3.5 * (1 - n),
        frozen_conductivity=2.1 * n + 3.5 * (1 - n),
        heat_capacity=4.2e6 * n + 2.0e6 * (1 - n),
        frozen_heat_capacity=1.9e6 * n + 2.0e6 * (1 - n),
        latent_heat=LATENT_HEAT * n,
    )


@dataclass(frozen=True, eq=False, repr=False)
class Freezing:
    """The result of `freeze_around_pipe`, for one metre of pipe, at the end of each time step."""

    time: FloatArray  # s
    frozen_radius: FloatArray  # that all the ice would have, gathered round the pipe [m]
    extraction: FloatArray  # out of the sand [W/m]
    extracted: FloatArray  # so far [J/m]
    brine_temperature: FloatArray  # °C
    edges: FloatArray  # of the rings [m]
    temperature: FloatArray  # [time, ring], °C
    frozen: FloatArray  # [time, ring]: the share of the pore water that is ice


class _Phases:
    """T and u as broken lines in H, which is zero where the last water has just frozen."""

    def __init__(self, sand: WetSand, latent: float, low: float, high: float) -> None:
        def with_mean(frozen: float, unfrozen: float) -> FloatArray:
            return np.array([frozen, (frozen + unfrozen) / 2, unfrozen])

        self.conductivity = with_mean(sand.frozen_conductivity, sand.conductivity)
        self.t = np.array([-1e4, low, high, 1e4])
        heat = np.diff(self.t) * with_mean(sand.frozen_heat_capacity, sand.heat_capacity)
        self.h = np.cumsum([0, *(heat + [0, latent, 0])]) - heat[0]
        u = np.diff(self.t) * self.conductivity
        self.u = np.cumsum([0, *u]) - u[0]
        self.slope = np.diff(self.u) / np.diff(self.h)
        self.offset = self.u[[1, 1, 2]] - self.slope * self.h[[1, 1, 2]]


def _step(
    old: FloatArray,
    inertia: FloatArray,
    links: FloatArray,
    pipe: tuple[float, float],
    phases: _Phases,
) -> FloatArray:
    """The enthalpies after one step, in which the pipe takes pipe[0] · u + pipe[1] [W/m]."""
    total = np.append(links, 0) + np.append(pipe[0], links)
    phase = np.searchsorted(phases.h[1:3], old)
    for _ in range(30):
        slope, offset = phases.slope[phase], phases.offset[phase]
        known = inertia * old - total * offset
        known[1:] += links * offset[:-1]
        known[:-1] += links * offset[1:]
        known[0] -= pipe[1]
        new = dgtsv(-links * slope[:-1], inertia + total * slope, -links * slope[1:], known)[3]
        # A ring goes to the next phase at most, and stays if rounding alone would move it.
        move = (new > phases.h[phase + 1] + 1).astype(int) - (new < phases.h[phase] - 1)
        if not move.any():
            return new
        # Moving both ends of the freezing interval at once can go round in circles.
        at_the_top = 2 * phase + move == 3
        phase = phase + (move * at_the_top if at_the_top.any() else move)
        if phase.min() < 0 or phase.max() > 2:
            raise ValueError("The sand cannot give or take that much. Lower the extraction.")
    # No answer yet, so take two steps of half the length.
    return _step(_step(old, 2 * inertia, links, pipe, phases), 2 * inertia, links, pipe, phases)


def freeze_around_pipe(
    *,
    brine_temperature: ArrayLike | None = None,
    cell_radius: float = 2.0,
    duration: float = YEAR / 2,
    porosity: float = 0.3,
    extraction: ArrayLike | None = None,
    latent_heat: float | None = None,
    freezing_interval: tuple[float, float] = (-0.01, 0.0),
    initial_temperature: float = 7.0,
    pipe_radius: float = 0.025,
    contact_resistance: float = 0.01,
) -> Freezing:
    """Follows the sand round one pipe, in still groundwater.

    The defaults are those of Johansson and others (1991), section 3.2, with brine at −10 °C.

    Parameters
    ----------
    brine_temperature
        [°C]. A list gives seasons, which share the duration equally.
    cell_radius
        Of the insulated boundary [m]: the pipe's share of a store.
    duration
        Of the whole run [s].
    porosity
        The pores' share of the volume.
    extraction
        In place of the brine's temperature: the heat taken, in one or more seasons [W/m].
    latent_heat
        Of a cubic metre of wet sand [J]. Without it, that of the pore water.
    freezing_interval
        The pore water freezes evenly between these temperatures [°C].
    initial_temperature
        Of all the sand [°C].
    pipe_radius, contact_resistance
        [m], and from the brine to the sand [m K/W].

    Examples
    --------
    >>> winter = freeze_around_pipe(brine_temperature=-10, cell_radius=2, duration=YEAR / 2)
    >>> print(f"{winter.frozen_radius[-1]:.1f} m")
    1.4 m
    """
    if brine_temperature is not None and extraction is not None:
        raise ValueError("Give the brine's temperature or the extraction, but not both.")
    if extraction is None:
        brine = -10 if brine_temperature is None else brine_temperature
        seasons = between("brine's temperature in °C", brine, -100, 100).ravel()
    else:
        seasons = between("extraction in W/m", extraction, -2000, 2000).ravel()
    positive("number of seasons", seasons.size)
    between("pipe's radius in metres", pipe_radius, 1e-4, 1)
    between("cell's radius in metres", cell_radius, 2 * pipe_radius, 200)
    between("duration in years", positive("duration", duration) / YEAR, 0, 200)
    between("initial temperature in °C", initial_temperature, -50, 100)
    between("contact resistance", contact_resistance, 0, 10)
    low, high = sorted(between("freezing temperature", freezing_interval, -20, 5))
    sand = wet_sand(porosity)
    latent = sand.latent_heat if latent_heat is None else latent_heat
    between("latent heat in J/m³", latent, 1e5, 1e10)
    phases = _Phases(sand, latent, min(low, high - 1e-4), high)

    # The front moves as the root of time, so steps that grow evenly move it evenly.
    season = duration / seasons.size
    count = int(np.clip(200 * np.sqrt(season / YEAR), 30, 400))
    if count * seasons.size > MAX_STEPS:
        raise ValueError(f"The run needs over {MAX_STEPS} time steps. Give it fewer seasons.")
    steps = season * np.diff(np.linspace(0, 1, count + 1) ** 2)

    edges = pipe_radius + graded(cell_radius - pipe_radius, min(0.004, pipe_radius / 4), 1.02)
    middles, area = (edges[:-1] + edges[1:]) / 2, np.pi * np.diff(edges**2)
    links = 2 * np.pi / np.diff(np.log(middles))
    first = np.log(middles[0] / pipe_radius) / (2 * np.pi)

    given, lengths = np.repeat(seasons, count), np.tile(steps, seasons.size)
    if extraction is None:  # the sand at the pipe is taken to be in the brine's phase
        conductivity = phases.conductivity[np.searchsorted(phases.t[1:3], given)]
        conductance = 1 / (first + conductivity * contact_resistance)
        constant = -conductance * np.interp(given, phases.t, phases.u)
    else:
        conductance, constant = np.zeros(given.size), given

    states = [np.full(area.size, np.interp(initial_temperature, phases.t, phases.h))]
    for step, pipe in zip(lengths, zip(conductance, constant, strict=True), strict=True):
        states.append(_step(states[-1], area / step, links, pipe, phases))

    enthalpy = np.array(states[1:])
    potential = np.interp(enthalpy[:, 0], phases.h, phases.u)
    flow, brines = conductance * potential + constant, given
    if extraction is not None:
        surface = np.interp(potential - given * first, phases.u, phases.t)
        brines = surface - given * contact_resistance
        between("brine's temperature in °C, at this extraction,", brines, -100, 100)
    frozen = np.clip(1 - enthalpy / phases.h[2], 0, 1)
    return Freezing(
        time=np.cumsum(lengths),
        frozen_radius=np.sqrt(pipe_radius**2 + frozen @ area / np.pi),
        extraction=flow,
        extracted=np.cumsum(flow * lengths),
        brine_temperature=brines,
        edges=edges,
        temperature=np.interp(enthalpy, phases.h, phases.t),
        frozen=frozen,
    )
