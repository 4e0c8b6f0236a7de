"""Turning an investment into a yearly cost and a price of heat. Any currency will do."""

import numpy as np
from numpy.typing import ArrayLike

from solvarme_lib.limits import between, not_negative, positive
from solvarme_lib.units import FloatArray


def present_value_factor(
    *, rate: ArrayLike, years: ArrayLike, growth: ArrayLike = 0.0
) -> FloatArray:
    """What a yearly payment of 1, in today's prices, is worth today.

    The sum of ((1 + g) / (1 + r))^k for k = 1 … n: payments fall at each year's end.

    Parameters
    ----------
    rate
        Yearly interest r, as a fraction: 0.06 for 6%.
    years
        n.
    growth
        Yearly growth g of the payment, as a fraction.

    Examples
    --------
    >>> print(f"{present_value_factor(rate=0.05, years=20, growth=0.05):.1f}")
    20.0
    """
    interest = between("interest rate, as a fraction,", rate, -0.5, 1)
    rise = between("price growth, as a fraction,", growth, -0.5, 1)
    count = not_negative("number of years", years)
    step = np.log1p(rise) - np.log1p(interest)
    level = np.abs(step) < 1e-12
    series = np.exp(step) * np.expm1(count * step) / np.where(level, 1, np.expm1(step))
    return np.where(level, count, series)[()]


def annuity(*, rate: ArrayLike, years: ArrayLike) -> FloatArray:
    """The share of an investment that repays it, with interest, if paid every year.

    a = r / (1 - (1 + r)^-n), with the rate as a fraction.

    Examples
    --------
    >>> print(f"{annuity(rate=0.08, years=20):.3f}")
    0.102
    """
    return 1 / present_value_factor(rate=rate, years=positive("number of years", years))


def cost_of_heat(
    *, investment: ArrayLike, annuity: ArrayLike, heat: ArrayLike, running: ArrayLike = 0.0
) -> FloatArray:
    """The price of bought heat at which an investment breaks even, per unit of `heat`.

    Parameters
    ----------
    investment
        Paid once.
    annuity
        The share of it that is paid each year.
    heat
        Useful heat each year. Give kWh to get a price per kWh.
    running
        Other costs each year.

    Examples
    --------
    >>> print(f"{cost_of_heat(investment=6550, annuity=0.1, heat=2200):.2f}")
    0.30
    """
    yearly = not_negative("investment", investment) * not_negative("annuity", annuity)
    return (yearly + np.asarray(running, dtype=float)) / positive("yearly heat", heat)
