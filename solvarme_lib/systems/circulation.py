"""What drives water round a collector's loop, and what holds it back."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.heat_transfer import reynolds
from solvarme_lib.limits import between, positive
from solvarme_lib.materials import WATER_SPECIFIC_HEAT
from solvarme_lib.units import GRAVITY, FloatArray

_VISCOSITY = 0.8e-6  # m²/s, water at 30 °C
_DENSITY = 995.0  # kg/m³, likewise


def water_density(temperature: ArrayLike) -> FloatArray:
    """Density of water from 0 to 100 °C [kg/m³].

    Peterson and Ringblom (1978), eq. I:1, with the minus sign that its b lacks. It is
    within 0.3 kg/m³ up to 50 °C, and 4 kg/m³ too low at 100 °C.

    Examples
    --------
    >>> print(f"{water_density(50):.0f}")
    988
    """
    t = between("temperature of liquid water in °C", temperature, 0, 100)
    return 999.84 * (1 + 5.29e-5 * t - 6.53e-6 * t**2 + 1.44e-8 * t**3)


def friction_factor(*, reynolds: ArrayLike) -> FloatArray:
    """Darcy's friction factor of a smooth pipe, laminar or turbulent, after Churchill.

    Examples
    --------
    >>> print(f"{friction_factor(reynolds=640):.3f} {friction_factor(reynolds=5000):.3f}")
    0.100 0.038
    """
    re = positive("Reynolds number", reynolds)
    turbulent = (2.457 * 0.9 * np.log(re / 7)) ** 16 + (37_530 / re) ** 16
    return 8 * ((8 / re) ** 12 + turbulent**-1.5) ** (1 / 12)


def pressure_drop(*, flow: ArrayLike, length: ArrayLike, diameter: ArrayLike) -> FloatArray:
    """Friction in a smooth pipe of water at about 30 °C [Pa].

    Δp = f (L/d) ρ u² / 2; Peterson and Ringblom (1978), eq. III:2.

    Parameters
    ----------
    flow
        [kg/s].
    length, diameter
        The length, with an allowance for bends and valves, and the inner diameter [m].

    Examples
    --------
    >>> print(f"{pressure_drop(flow=0.06, length=11, diameter=0.02):.0f}")
    387
    """
    bore = positive("diameter", diameter)
    speed = positive("flow", flow) / (_DENSITY * np.pi * bore**2 / 4)
    friction = friction_factor(
        reynolds=reynolds(speed=speed, length=bore, viscosity=_VISCOSITY)
    )
    return friction * positive("length", length) / bore * _DENSITY * speed**2 / 2


@dataclass(frozen=True, kw_only=True)
class Thermosiphon:
    """A collector loop with no pump; Peterson and Ringblom (1978), appendix I.

    Heights are measured from the collector's inlet [m]. In the collector and in the tank,
    the temperature rises in a straight line from cold at the bottom to hot at the top.
    The defaults are the report's example.
    """

    collector_top: float = 1.5
    tank_bottom: float = 3.0
    tank_top: float = 5.0
    length: float = 11.0  # of pipe, with an allowance for the collector and bends [m]
    diameter: float = 0.02  # m

    def __post_init__(self) -> None:
        positive("collector's height", self.collector_top)
        positive("tank's height", self.tank_top - self.tank_bottom)

    def buoyancy(self, *, cold: ArrayLike, hot: ArrayLike) -> FloatArray:
        """The weight of the falling side less that of the rising side [Pa].

        Examples
        --------
        >>> print(f"{Thermosiphon().buoyancy(cold=10, hot=50):.0f}")
        382
        """
        heavy, light = water_density(cold), water_density(hot)
        # Simpson's rule, which is exact for a cubic.
        mean = (heavy + 4 * water_density(np.add(cold, hot) / 2) + light) / 6
        falling = heavy * self.tank_bottom + mean * (self.tank_top - self.tank_bottom)
        rising = mean * self.collector_top + light * (self.tank_top - self.collector_top)
        return GRAVITY * (falling - rising)

    def friction(self, *, flow: ArrayLike) -> FloatArray:
        """The pressure that the loop loses at this flow in kg/s [Pa]."""
        return pressure_drop(flow=flow, length=self.length, diameter=self.diameter)

    def flow(self, *, power: float, cold: float) -> float:
        """The flow [kg/s] at which buoyancy equals friction, when it carries `power` [W]."""
        from scipy.optimize import brentq

        carried = float(positive("collector's power", power)) / WATER_SPECIFIC_HEAT
        between("cold water's temperature in °C", cold, 4, 99)

        def surplus(hot: float) -> float:
            push = self.buoyancy(cold=cold, hot=hot)
            return float(push - self.friction(flow=carried / (hot - cold)))

        if surplus(100) < 0:
            raise ValueError(
                "The water boils before it flows fast enough. Raise the tank or widen the pipe."
            )
        return carried / (brentq(surplus, cold + 1e-6, 100) - cold)
