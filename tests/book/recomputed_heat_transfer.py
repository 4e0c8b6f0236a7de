"""The coursebook's heat transfer results, recomputed from its inputs."""

from scipy.optimize import brentq

from solvarme_lib import heat_transfer as heat

BOOK = -0.15  # added to a temperature in °C, it makes the library convert with 273


def recompute():
    re = heat.reynolds(speed=2.5, length=0.01, viscosity=0.556e-6)
    nu = heat.pipe_nusselt(reynolds=re, prandtl=3.58)
    yield "pipe.reynolds", re
    yield "pipe.nusselt", nu
    yield (
        "pipe.coefficient",
        heat.convective_coefficient(nusselt=nu, conductivity=0.647, length=0.01),
    )

    sky = heat.sky_temperature(air=30 + BOOK)
    to_sky = heat.radiative_coefficient(
        surface=60 + BOOK, surroundings=sky, air=30 + BOOK, exchange_factor=0.2
    )
    yield "sky.temperature", sky + 273.15
    yield "sky.coefficient", to_sky
    yield "wind.coefficient", heat.wind_coefficient(speed=2)
    yield "wind.loss", (heat.wind_coefficient(speed=2) + to_sky) * 30

    def surplus(roof):
        down = heat.plane_wall_flux(
            conductivity=0.04, thickness=0.05, temperature_difference=roof - 20
        )
        return 0.9 * 600 - 15 * (roof - 20) - down

    yield "exercise1.roof", brentq(surplus, 0, 100)

    for part, walls in zip("abc", (15, 20, 25), strict=True):
        alpha = heat.radiative_coefficient(
            surface=33 + BOOK, surroundings=walls + BOOK, air=20 + BOOK, exchange_factor=0.92
        )
        yield f"exercise2.{part}", alpha
