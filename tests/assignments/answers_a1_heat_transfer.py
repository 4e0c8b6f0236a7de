"""Simulated student answers to a1_heat_transfer, in the form that test_diagnoses.py describes."""

WRONG = {
    "roof": [
        ("conductivity / thickness", "0", "down through the cork"),
        ("absorptance * irradiance", "irradiance", "Use the absorptance"),
        ("conductivity / thickness", "-conductivity / thickness", "it is a loss too"),
        ("conductivity / thickness", "thickness / conductivity", "You have d/λ"),
        (" + coefficient * air + downwards * inside", "", "above its surroundings"),
        ("return (", "return 273.15 + (", "looks like kelvin"),
        ("return (", "(", "returns nothing"),
        ("conductivity / thickness", "conductivity", "left out the thickness"),
        (" + downwards * inside", "", "above the inner face"),
        ("(coefficient + downwards)", "coefficient + downwards", "Put brackets"),
    ],
    "skin": [
        ("(skin - air)", "(skin - walls)", "to the air, not to the walls"),
        ("(walls + 273.15)", "(air + 273.15)", "to the walls, not to the air"),
        ("emissivity * 5", "5", "Use the emissivity"),
        (" / (skin - air)", "", "heat flow in W/m²"),
        ("(skin - air)", "(skin + 273.15 - air)", "mixes kelvin and °C"),
        ("** 4 - (walls + 273.15) ** 4)", "- (walls + 273.15)) ** 4", "and then subtract"),
        (" + 273.15", "", "needs kelvin"),
        ("(skin - air)", "(air - skin)", "sign is wrong"),
        ("** 4", "^ 4", "written **"),
        ("5.67e-8", "5.67 * 10e-8", "10 times too large"),
        ("emissivity * 5", "1 / (2 / emissivity - 1) * 5", "equation 21, not 19"),
        (
            "return radiation / (skin - air)",
            "from solvarme_lib.heat_transfer import radiative_coefficient as mine\n"
            "    return mine(surface=skin, surroundings=walls, air=air, exchange_factor=emissivity)",
            "calls the library's radiative_coefficient",
        ),
    ],
    "wall": [
        ("1 / 8 + 1 / 25", "0", "two faces have resistances"),
        ("1 / 8 + 1 / 25", "1 / 8", "outer face's resistance"),
        ("1 / 8 + 1 / 25", "1 / 25", "inner face's resistance"),
        ("1 / 8 + 1 / 25", "8 + 25", "1/α, not α"),
        ("thickness / conductivity", "conductivity / thickness", "d/λ, not λ/d"),
        ("/ resistance", "* (8 + 25 + sum(k / d for d, k in layers))", "not their inverses"),
        ("resistance +=", "resistance = 1 / 8 + 1 / 25 +", "Only the last layer"),
        (" * days * 24 / 1000", "", "the power in W"),
        (" / 1000", "", "1000 times too large"),
        ("* 24", "* 86400", "3600 times too large"),
        ("24 / 1000", "86400", "joules against kilowatt-hours"),
        (" * 24", "", "days against hours"),
        ("in layers:", "in layers[:1]:", "Only the first layer"),
        ("/ resistance", "* resistance", "Divide by the resistance"),
        ("area * (", "(", "Use the area"),
        (
            "area * (inside - outside) / resistance",
            "area * __import__('solvarme_lib.heat_transfer').heat_transfer.layered_wall(layers, "
            "inside=inside, outside=outside, inside_coefficient=8, outside_coefficient=25).flux",
            "calls the library's layered_wall",
        ),
    ],
    "frost": [
        ("emissivity * 5", "5", "Use the emissivity"),
        ("5.7 + 3.8", "3.8", "constant term"),
        ("T_sky**4", "(T_sky - 273.15)**4", "fourth power is in °C"),
        ("brentq(surplus, T_sky, T_air)", "T_sky", "That is the sky's temperature"),
        ("0.0552 * T_air**1.5", "0.0552 * air**1.5 + 273.15", "Swinbank's formula takes"),
        ("(T**4", "(T_air**4", "at its own temperature"),
        ("T_sky**4", "T_sky**4 / emissivity", "multiplies both"),
        ("T_sky**4", "T_air**4", "colder than the air"),
        ("air + 273.15", "air", "needs kelvin"),
        (" - 273.15", "", "looks like kelvin"),
        ("gain - loss", "gain + loss", "signs of its terms"),
        ("5.7 + 3.8", "3.8 + 5.7", "changed places"),
        ("brentq(surplus,", "brentq(surplus(T_air),", "function itself"),
        ("0.0552 * T_air**1.5", "heat.sky_temperature(air)", "by name"),
    ],
}

RIGHT = {
    "roof": [
        """
def roof_temperature(irradiance, absorptance, air, coefficient, thickness, conductivity, inside):
    T = air + 273
    for _ in range(5000):
        up, down = coefficient * (T - air - 273), (T - inside - 273) * conductivity / thickness
        T += 0.01 * (absorptance * irradiance - up - down)
    return round(T - 273, 1)
"""
    ],
    "skin": [
        """
def skin_coefficient(skin, walls, air, emissivity):
    T = np.array([skin, walls, air]) + 273
    return emissivity * 5.67e-8 * (T[0]**4 - T[1]**4) / (T[0] - T[2])
""",
        """
from solvarme_lib.units import STEFAN_BOLTZMANN, kelvin
def skin_coefficient(skin, walls, air, emissivity):
    return emissivity * STEFAN_BOLTZMANN * (kelvin(skin)**4 - kelvin(walls)**4) / (skin - air)
""",
    ],
    "wall": [
        """
def wall_heat_loss(layers, area, inside, outside, days):
    d, k = np.array(layers).T
    return area * (inside - outside) * days * 86400 / 3.6e6 / (0.165 + np.sum(d / k))
"""
    ],
    "frost": [
        """
def night_temperature(air, wind, emissivity):
    T = np.linspace(air - 30, air, 30001) + 273
    sky = 0.0552 * (air + 273) ** 1.5
    miss = (5.7 + 3.8 * wind) * (air + 273 - T) - emissivity * 5.67e-8 * (T**4 - sky**4)
    return T[np.abs(miss).argmin()] - 273
"""
    ],
}
