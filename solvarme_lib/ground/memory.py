"""The ground's memory of past loads, for a simulation that decides each load as it goes."""

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.ground.bore_field import BoreField
from solvarme_lib.ground.g_functions import g_function
from solvarme_lib.ground.line_source import Ground
from solvarme_lib.units import HOUR

_HOURS = 24


class GroundMemory:
    """Superposition day by day, at a cost that does not grow with the length of the past.

    The g-function is fitted with a sum of exponentials. Each of them remembers all earlier days
    in one number, which decays. Today's own hours are left to the caller, through `pulse`.

    Attributes
    ----------
    pulse
        How much one hour's extraction has cooled the wall at its end, an hour later, … [K/W].
    """

    def __init__(self, field: BoreField, ground: Ground, *, hours: int) -> None:
        ages = np.geomspace(1, hours + _HOURS, 400)
        g = g_function(field, ages * HOUR, diffusivity=ground.diffusivity)
        constants = np.exp(np.arange(-1.5, np.log(5 * ages[-1]), 0.5))
        rises = -np.expm1(-np.outer(ages, 1 / constants))
        amplitudes = np.linalg.lstsq(rises / g[:, None], np.ones(g.size), rcond=1e-7)[0]
        per_watt = amplitudes / (2 * np.pi * ground.conductivity * len(field) * field.length)

        decay = np.exp(-np.outer(np.arange(_HOURS + 1), 1 / constants))
        traces = decay[:-1] * (1 - decay[1]) * per_watt
        self.pulse: list[float] = traces.sum(axis=1).tolist()
        self._gather, self._decay = traces[::-1].T.copy(), decay[1:]
        self._state = np.zeros(constants.size)
        self._undisturbed = ground.temperature

    def resting(self) -> list[float]:
        """The wall's temperature at the end of each of today's hours, if they have no load [°C]."""
        return (self._undisturbed - self._decay @ self._state).tolist()

    def end_day(self, extraction: ArrayLike) -> None:
        """Remember today's 24 loads [W], and go on to tomorrow."""
        self._state = self._decay[-1] * self._state + self._gather @ np.asarray(extraction)
