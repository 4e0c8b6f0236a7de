"""The absorber: getting its heat into the pipes, and keeping it from leaving at the back."""

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import not_negative, positive
from solvarme_lib.units import FloatArray


def fin_efficiency(
    *, loss: ArrayLike, conductivity: ArrayLike, thickness: ArrayLike, length: ArrayLike
) -> FloatArray:
    """The heat that a fin gives its pipe, over what it would if it conducted perfectly.

    tanh(mL) / mL, with m² = U_L / (λ δ); Peterson and Ringblom (1978), eq. 2:24.

    Parameters
    ----------
    loss
        U_L [W/(m² K)].
    conductivity, thickness
        Of the sheet [W/(m K)], [m].
    length
        From the pipe's side to halfway to the next pipe [m].

    Examples
    --------
    >>> print(f"{fin_efficiency(loss=5.8, conductivity=380, thickness=3e-4, length=0.056):.2f}")
    0.95
    """
    sheet = positive("conductivity", conductivity) * positive("thickness", thickness)
    ml = np.sqrt(positive("loss coefficient", loss) / sheet) * not_negative(
        "fin length", length
    )
    ml = np.maximum(ml, 1e-12)
    return np.tanh(ml) / ml


def plate_factor(
    *,
    loss: ArrayLike,
    conductivity: ArrayLike,
    thickness: ArrayLike,
    pitch: ArrayLike,
    water_coefficient: ArrayLike,
    bond: ArrayLike = 0.0,
    outer_diameter: float = 0.012,
    inner_diameter: float = 0.010,
) -> FloatArray:
    """The collector's efficiency factor F, from the fin, the bond and the water in series.

    1/F = W / (D + (W - D) η_fin) + W U_L (R_bond + 1 / (π d α)): the standard form of
    Peterson and Ringblom (1978), eq. 2:27.

    Parameters
    ----------
    loss, conductivity, thickness
        As in `fin_efficiency`.
    pitch
        W, from one pipe's centre to the next [m].
    water_coefficient
        α inside the pipe [W/(m² K)].
    bond
        Resistance between the sheet and one metre of pipe [m K/W].
    outer_diameter, inner_diameter
        D and d of the pipe [m].

    Examples
    --------
    >>> copper = dict(conductivity=380, thickness=0.5e-3)
    >>> print(f"{plate_factor(loss=3.2, pitch=0.16, water_coefficient=350, **copper):.2f}")
    0.93
    """
    width = np.asarray(pitch, dtype=float)
    if np.any(width < outer_diameter):
        raise ValueError(
            f"Pipes {1000 * outer_diameter:g} mm thick would overlap at this pitch. "
            "Give the pitch in metres, and no smaller than the pipe."
        )
    between_pipes = width - outer_diameter
    fin = fin_efficiency(
        loss=loss, conductivity=conductivity, thickness=thickness, length=between_pipes / 2
    )
    film = np.pi * inner_diameter * positive("water's coefficient", water_coefficient)
    to_water = not_negative("bond's resistance", bond) + 1 / film
    return 1 / (width / (outer_diameter + between_pipes * fin) + width * to_water * loss)


def best_back_insulation(
    *,
    collector_price: ArrayLike,
    insulation_price: ArrayLike,
    conductivity: ArrayLike,
    temperature_difference: ArrayLike,
    gain: ArrayLike,
    coefficient: ArrayLike = 10.0,
) -> FloatArray:
    """The thickness behind the absorber that makes each watt cheapest [m].

    δ = sqrt(H_e λ ΔT / (H_i q)) - λ/α; Peterson and Ringblom (1978), eq. 2:62. It assumes
    that the insulation is a small part of the price, and the back loss of the gain.

    Parameters
    ----------
    collector_price, insulation_price
        H_e for a square metre, and H_i for a cubic metre.
    conductivity
        λ of the insulation [W/(m K)].
    temperature_difference
        Between the absorber and the air [K].
    gain
        q, the output with no loss at the back [W/m²].
    coefficient
        α on the outside of the back [W/(m² K)].

    Examples
    --------
    >>> thickness = best_back_insulation(
    ...     collector_price=600, insulation_price=200, conductivity=0.04,
    ...     temperature_difference=20, gain=300,
    ... )
    >>> print(f"{thickness:.3f}")
    0.085
    """
    prices = positive("collector's price", collector_price) / positive(
        "insulation's price", insulation_price
    )
    insulation = positive("conductivity", conductivity)
    per_gain = not_negative("temperature difference", temperature_difference) / positive(
        "gain", gain
    )
    film = insulation / positive("coefficient", coefficient)
    return np.maximum(np.sqrt(prices * insulation * per_gain) - film, 0)
