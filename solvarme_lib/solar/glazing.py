"""A collector's cover: the light that it lets in, and the heat that it lets out."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.heat_transfer import grashof, parallel_exchange_factor, radiative_coefficient
from solvarme_lib.limits import between, not_negative, positive, warn_outside
from solvarme_lib.solar.sunlight import PlaneLight
from solvarme_lib.units import FloatArray, kelvin

_REFRACTIVE_INDEX = 1.526
_GLASS_EMISSIVITY = 0.88
_DIFFUSE_ANGLE = 60  # degrees: diffuse light passes glass about as a beam at this angle does


def transmittance(*, angle: ArrayLike, panes: int = 1, absorption: float = 0.06) -> FloatArray:
    """The share of a beam that passes some panes of glass, from Fresnel's equations.

    Parameters
    ----------
    angle
        Between the beam and the normal [degrees]. Nothing passes from 90° on.
    panes
        How many.
    absorption
        Absorption coefficient times thickness, for one pane. The default is 3 mm of
        window glass; low-iron glass has about 0.01.

    Examples
    --------
    >>> print(f"{transmittance(angle=0):.2f}")
    0.86
    """
    between("number of panes", panes, 1, 10)
    n = _REFRACTIVE_INDEX
    outside = np.maximum(np.cos(np.radians(angle)), 0)
    inside = np.sqrt(1 - (1 - outside**2) / n**2)
    reflected = (  # at one face, for each polarisation
        ((outside - n * inside) / (outside + n * inside)) ** 2,
        ((n * outside - inside) / (n * outside + inside)) ** 2,
    )
    first, second = ((1 - r) / (1 + (2 * panes - 1) * r) for r in reflected)
    return (
        (first + second) / 2 * np.exp(-panes * not_negative("absorption", absorption) / inside)
    )


def effective_irradiance(light: PlaneLight, *, panes: int = 1) -> FloatArray:
    """The head-on irradiance that would put as much light through the glass [W/m²].

    Use it with a τα that was measured at normal incidence.
    """
    beam = light.beam * transmittance(angle=light.incidence, panes=panes)
    rest = (light.diffuse + light.reflected) * transmittance(angle=_DIFFUSE_ANGLE, panes=panes)
    return (beam + rest) / transmittance(angle=0, panes=panes)


def gap_coefficient(
    *, lower: ArrayLike, upper: ArrayLike, gap: ArrayLike, tilt: float
) -> FloatArray:
    """Conduction and convection across a tilted layer of air [W/(m² K)].

    Hollands's correlation, with air's properties as Peterson and Ringblom (1978) give
    them. Warns above a tilt of 75°.

    Parameters
    ----------
    lower, upper
        Temperatures of the two faces [°C]. If the upper is the warmer, the air stays still.
    gap
        The distance between them [m].
    tilt
        From the horizontal [degrees].

    Examples
    --------
    >>> print(f"{gap_coefficient(lower=100, upper=35, gap=0.025, tilt=45):.1f}")
    3.8
    """
    angle = between("tilt in degrees", tilt, 0, 90)
    warn_outside("Hollands's correlation", "tilt [°]", angle, high=75)
    angle = np.radians(np.minimum(angle, 75))
    mean = (kelvin(lower) + kelvin(upper)) / 2
    conductivity = 0.026 * (mean / 293) ** 0.9
    buoyancy = grashof(
        temperature_difference=np.maximum(np.subtract(lower, upper), 0),
        length=gap,
        viscosity=15.11e-6 * (mean / 293) ** 1.8,
        expansion=1 / mean,
    )
    rayleigh = np.maximum(0.71 * buoyancy * np.cos(angle), 1708)  # no motion below 1708
    rolls = (1 - 1708 / rayleigh) * (1 - 1708 * np.sin(1.8 * angle) ** 1.6 / rayleigh)
    nusselt = 1 + 1.44 * rolls + np.maximum(np.cbrt(rayleigh / 5830) - 1, 0)
    return nusselt * conductivity / np.asarray(gap, dtype=float)


@dataclass(frozen=True)
class TopLoss:
    """The heat that leaves an absorber through its cover."""

    coefficient: FloatArray  # U_t [W/(m² K)]
    glass: FloatArray  # each pane's temperature, from the inside out, along axis 0 [°C]
    radiated_share: FloatArray  # of the heat that leaves the absorber


def top_loss(
    *,
    absorber: ArrayLike,
    air: ArrayLike,
    emissivity: ArrayLike,
    wind_coefficient: ArrayLike,
    panes: int = 1,
    gap: ArrayLike = 0.025,
    tilt: float = 45,
) -> TopLoss:
    """Finds the glass temperatures at which the same heat crosses every gap.

    The sky is taken to be as warm as the air, and the glass to absorb no sunlight.

    Parameters
    ----------
    absorber, air
        Temperatures [°C].
    emissivity
        Of the absorber. The glass has 0.88.
    wind_coefficient
        Convection from the outer pane [W/(m² K)].
    panes, gap, tilt
        The number of panes, the air gap under each [m], and the tilt [degrees].

    Examples
    --------
    >>> loss = top_loss(absorber=100, air=10, emissivity=0.95, wind_coefficient=10)
    >>> print(f"{loss.coefficient:.1f} W/(m² K), with the glass at {loss.glass[0]:.0f} °C")
    6.6 W/(m² K), with the glass at 48 °C
    """
    between("number of panes", panes, 1, 10)
    wind = positive("wind coefficient", wind_coefficient)
    hot, cold, *_ = np.broadcast_arrays(absorber, air, emissivity, wind, gap)
    below = [emissivity] + [_GLASS_EMISSIVITY] * (panes - 1)
    factors: list[ArrayLike] = [
        parallel_exchange_factor(first=e, second=_GLASS_EMISSIVITY) for e in below
    ]
    factors.append(_GLASS_EMISSIVITY)  # from the outer pane to the sky

    faces = np.linspace(hot, cold, panes + 2)[:-1]  # the absorber, then each pane
    for _ in range(100):
        radiation = [
            radiative_coefficient(surface=lower, surroundings=upper, exchange_factor=factor)
            for lower, upper, factor in zip(faces, [*faces[1:], cold], factors, strict=True)
        ]
        inner = gap_coefficient(lower=faces[:-1], upper=faces[1:], gap=gap, tilt=tilt)
        convection = [*inner, np.broadcast_to(wind, hot.shape)]
        resistance = np.cumsum(1 / np.add(convection, radiation), axis=0)
        glass = hot - (hot - cold) * resistance[:-1] / resistance[-1]
        settled = np.abs(glass - faces[1:]).max() < 1e-4
        faces[1:] = glass
        if settled:
            return TopLoss(1 / resistance[-1], glass, radiation[0] * resistance[0])
    raise ValueError("The glass temperatures do not settle. Are the temperatures in °C?")
