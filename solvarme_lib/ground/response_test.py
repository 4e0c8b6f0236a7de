"""Finding the rock's conductivity and the borehole's resistance from a response test."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from solvarme_lib.limits import between, ground_heat_capacity, positive, warn_outside
from solvarme_lib.units import HOUR, FloatArray


class Measurements(Protocol):
    """What the fit needs, as `inputs.read_response_test` gives it."""

    @property
    def time(self) -> FloatArray:
        """Since the heating began [s]."""

    @property
    def temperature(self) -> FloatArray:
        """The fluid's mean [°C]."""

    @property
    def power(self) -> FloatArray:
        """Into the borehole [W]."""


@dataclass(frozen=True)
class ResponseFit:
    """The result of `fit_response_test`."""

    conductivity: float  # λ [W/(m K)]
    resistance: float  # R_b [m K/W]
    start: float  # the first time that was used [s]
    slope: float  # of the line T = slope · ln(t / 1 s) + intercept [K]
    intercept: float  # °C


def fit_response_test(
    test: Measurements,
    *,
    length: float,
    radius: float,
    heat_capacity: float,
    ground_temperature: float,
    start: float = 0.0,
) -> ResponseFit:
    """Fits the logarithmic line source to a test at constant power.

    Readings before 5 r_b²/a are left out. As that time depends on the conductivity, the fit
    is repeated until it uses no reading that is too early. Warns if the power varies by more
    than 5%.

    Parameters
    ----------
    test
        The measurements.
    length, radius
        Of the borehole [m].
    heat_capacity, ground_temperature
        Of the undisturbed rock [J/(m³ K)], [°C].
    start
        Readings before this time are left out as well [s].
    """
    positive("length", length)
    between("radius in metres", radius, 0.005, 2)
    ground_heat_capacity(heat_capacity)
    while True:
        used = (test.time >= start) & (test.time > 0)
        time = test.time[used]
        if time.size < 5 or time.max() < 1.5 * time.min():
            raise ValueError(
                f"The test ends after {test.time.max() / HOUR:.3g} h, too soon to fit a line from "
                f"{start / HOUR:.3g} h on. Run it for longer, or check the radius and the time's unit."
            )
        per_metre = test.power[used].mean() / length
        slope, intercept = np.polyfit(np.log(time), test.temperature[used], 1)
        if slope * per_metre <= 0 or abs(slope) < 1e-9:
            raise ValueError(
                "The temperature does not follow the power. Count heat into the borehole as "
                "positive, and leave out the readings after the heater was switched off."
            )
        conductivity = per_metre / (4 * np.pi * slope)
        radial_time = radius**2 * heat_capacity / conductivity
        if time.min() >= 5 * radial_time:
            break
        # Early readings make λ too low and so the wait too long. Move there in steps.
        start = min(5 * radial_time, 1.5 * time.min())

    spread = 100 * test.power[used].std() / abs(per_metre * length)
    warn_outside(
        "A fit at constant power", "the power's spread [%]", np.asarray(spread), high=5
    )
    rock = slope * (np.log(4 / radial_time) - np.euler_gamma)
    resistance = (intercept - ground_temperature - rock) / per_metre
    if resistance <= 0:
        raise ValueError(
            "The borehole's resistance comes out negative. Check the undisturbed temperature, "
            "and that you gave the radius in metres."
        )
    return ResponseFit(*map(float, (conductivity, resistance, time.min(), slope, intercept)))
