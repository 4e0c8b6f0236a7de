"""Where the sun is, and how much of its light reaches a plane.

Azimuths are compass bearings: 90° is east and 180° south.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import between, fraction
from solvarme_lib.units import HOUR, FloatArray

if TYPE_CHECKING:
    from pandas import DataFrame

# Peterson and Ringblom (1978), tables 1-2 and 1-3, with darkness added at the horizon.
_HEIGHT = (0, 2, 6, 10, 14, 20, 30, 40, 50, 60)  # degrees
_BEAM = (0, 174, 391, 514, 605, 713, 811, 863, 893, 912)  # W/m²
_DIFFUSE = (0, 8, 27, 44, 57, 72, 88, 98, 103, 107)  # W/m²


def sun_position(
    *, latitude: ArrayLike, day: ArrayLike, hour: ArrayLike
) -> tuple[FloatArray, FloatArray]:
    """The sun's height above the horizon, and its azimuth [degrees].

    Parameters
    ----------
    latitude
        Degrees north.
    day
        Of the year, from 1.
    hour
        Solar time, in which the sun is highest at 12.

    Examples
    --------
    >>> height, azimuth = sun_position(latitude=59.3, day=172, hour=12)
    >>> print(f"{height:.0f} {azimuth:.0f}")
    54 180
    """
    lat = np.radians(between("latitude", latitude, -90, 90))
    declination = np.radians(23.45) * np.sin(2 * np.pi * np.add(day, 284) / 365)
    turn = np.radians(15 * np.subtract(hour, 12))
    equatorial = np.cos(declination) * np.cos(turn)
    up = np.sin(lat) * np.sin(declination) + np.cos(lat) * equatorial
    south = np.sin(lat) * equatorial - np.cos(lat) * np.sin(declination)
    west = np.cos(declination) * np.sin(turn)
    height = np.arctan2(up, np.hypot(south, west))
    return np.degrees(height), 180 + np.degrees(np.arctan2(west, south))


def clear_sky(*, height: ArrayLike) -> tuple[FloatArray, FloatArray]:
    """Beam on a plane that faces the sun, and diffuse light on level ground [W/m²].

    For a clear Nordic summer day, from the sun's height in degrees; Peterson and Ringblom
    (1978), tables 1-2 and 1-3. Above 60° the last row is kept.

    Examples
    --------
    >>> print(*clear_sky(height=30))
    811.0 88.0
    """
    angle = np.asarray(height, dtype=float)
    return np.interp(angle, _HEIGHT, _BEAM), np.interp(angle, _HEIGHT, _DIFFUSE)


@dataclass(frozen=True)
class PlaneLight:
    """Irradiance on a plane, hour by hour [W/m²]."""

    beam: FloatArray
    diffuse: FloatArray  # from the sky
    reflected: FloatArray  # from the ground
    incidence: FloatArray  # the beam's angle to the plane's normal [degrees]

    @property
    def total(self) -> FloatArray:
        """All three parts together."""
        return self.beam + self.diffuse + self.reflected


def on_plane(
    hourly: "DataFrame", *, tilt: float, azimuth: float = 180, albedo: float = 0.2
) -> PlaneLight:
    """The light on a fixed plane, with Hay and Davies's model of the sky.

    Parameters
    ----------
    hourly
        A weather year's `hourly` table.
    tilt
        From the horizontal [degrees].
    azimuth
        The direction that the plane faces [degrees].
    albedo
        The share of the light that the ground reflects.
    """
    from pvlib import irradiance

    between("tilt in degrees", tilt, 0, 90)
    between("azimuth in degrees, with south at 180,", azimuth, 0, 360)
    fraction("albedo", albedo)
    sun = hourly["zenith"].to_numpy(), hourly["azimuth"].to_numpy()
    light = {name: hourly[name].to_numpy() for name in ("dni", "ghi", "dhi", "dni_extra")}
    parts = irradiance.get_total_irradiance(
        tilt, azimuth, *sun, **light, albedo=albedo, model="haydavies"
    )
    return PlaneLight(
        beam=parts["poa_direct"],
        diffuse=parts["poa_sky_diffuse"],
        reflected=parts["poa_ground_diffuse"],
        incidence=irradiance.aoi(tilt, azimuth, *sun),
    )


def monthly_energy(hourly: "DataFrame", power: ArrayLike) -> FloatArray:
    """The twelve monthly sums [J] of a power [W] that has a value for each row of `hourly`."""
    watts = np.asarray(power, dtype=float)
    return np.bincount(hourly.index.month - 1, watts * HOUR, minlength=12).astype(float)
