"""The flat-plate collector as Hottel and Whillier describe it, per square metre."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import fraction, not_negative, positive
from solvarme_lib.units import FloatArray


@dataclass(frozen=True, kw_only=True)
class Collector:
    """The three numbers of Nordell and Söderlund (1991), eq. 30.

    The methods take the irradiance on the collector [W/m²], the fluid's mean temperature
    and the air's [°C].

    Parameters
    ----------
    optical
        τα, the share of the sunlight that the absorber takes up.
    loss
        U_L [W/(m² K)].
    factor
        F, which allows for the absorber being warmer than the fluid.

    Examples
    --------
    >>> collector = Collector(optical=0.85, loss=5, factor=0.9)
    >>> print(f"{collector.output(irradiance=600, fluid=40, air=20):.0f}")
    369
    """

    optical: float
    loss: float
    factor: float = 1.0

    def __post_init__(self) -> None:
        fraction("optical efficiency", self.optical)
        positive("loss coefficient", self.loss)
        fraction("efficiency factor", self.factor)

    def gain(self, *, irradiance: ArrayLike, fluid: ArrayLike, air: ArrayLike) -> FloatArray:
        """Heat to the fluid while the pump runs, which may be negative [W/m²]; eq. 30."""
        absorbed = self.optical * not_negative("irradiance", irradiance)
        return self.factor * (absorbed - self.loss * np.subtract(fluid, air))

    def output(self, *, irradiance: ArrayLike, fluid: ArrayLike, air: ArrayLike) -> FloatArray:
        """The gain, with the pump stopped whenever it would be negative [W/m²]."""
        return np.maximum(self.gain(irradiance=irradiance, fluid=fluid, air=air), 0)

    def efficiency(
        self, *, irradiance: ArrayLike, fluid: ArrayLike, air: ArrayLike
    ) -> FloatArray:
        """The gain as a share of the irradiance; eq. 33."""
        light = positive("irradiance", irradiance)
        return self.gain(irradiance=light, fluid=fluid, air=air) / light

    def stagnation(self, *, irradiance: ArrayLike, air: ArrayLike) -> FloatArray:
        """The temperature at which the losses take all the heat [°C]."""
        return np.add(air, self.optical * not_negative("irradiance", irradiance) / self.loss)


def fit_collector(
    *, irradiance: ArrayLike, fluid: ArrayLike, air: ArrayLike, gain: ArrayLike, optical: float
) -> Collector:
    """The collector whose efficiency line fits some measurements best, by least squares.

    The line gives only the products F τα and F U_L, so τα must be known.

    Parameters
    ----------
    irradiance, gain
        Measured [W/m²].
    fluid, air
        Measured [°C].
    optical
        τα.

    Examples
    --------
    >>> fit = fit_collector(irradiance=800, fluid=[20, 60], air=20, gain=[576, 396], optical=0.8)
    >>> print(f"{fit.factor:.2f} {fit.loss:.1f}")
    0.90 5.0
    """
    light = positive("irradiance", irradiance)
    reduced = np.subtract(fluid, air) / light
    if np.ptp(reduced) < 1e-9:
        raise ValueError(
            "A line needs measurements at two or more values of (fluid - air) / G."
        )
    slope, intercept = np.polyfit(reduced, np.divide(gain, light), 1)
    factor = float(intercept / positive("optical efficiency", optical))
    if not 0 < factor <= 1 or slope >= 0:
        raise ValueError(
            f"These measurements give F = {factor:.2f} and F·U_L = {-slope:.1f}, which no "
            "collector has. Check τα, and that the gain is in W per square metre."
        )
    return Collector(optical=optical, loss=float(-slope / factor), factor=factor)
