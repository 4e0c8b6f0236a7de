"""Simulated student answers to a8_ice_aquifer, in the form that test_diagnoses.py describes."""

WRONG = {
    "holds": [
        ("porosity * LATENT", "LATENT", "That is the study's mistake. Only the"),
        ("+ (wet * 7 - frozen * brine) / KWH", "", "That is the latent heat alone."),
        ("- frozen * brine", "+ frozen * brine", "Cooling the frozen sand gives heat too."),
        ("frozen * brine", "wet * brine", "Below 0 °C the pores hold ice,"),
        ("spacing**2", "np.pi * spacing**2", "The cell is a square with the"),
        ("spacing**2", "np.pi * spacing**2 / 4", "The cell is the whole square, not"),
        (
            "wet = porosity * WATER + (1 - porosity) * MINERAL",
            "wet = WATER",
            "Wet sand is water and mineral. Mix",
        ),
    ],
    "growth": [
        (
            "0.01 + np.log(r / 0.025)",
            "1e-9 + np.log(r / 0.025)",
            "The contact resistance is missing.",
        ),
        (
            "np.log(r / 0.025)",
            "np.log(radius / 0.025)",
            "The resistance grows with the ice. Use",
        ),
        ("np.log(", "np.log10(", "Use the natural logarithm."),
        ("-brine", "(7 - brine)", "The front is at 0 °C, not"),
        ("latent * KWH", "0.3 * latent * KWH", "The latent heat is already that of"),
        ("/ MONTH", "/ YEAR", "That is in years. Give months."),
    ],
    "store": [
        ("spacing / np.sqrt(np.pi)", "spacing", "The cell's radius is the spacing over"),
        ("spacing / np.sqrt(np.pi)", "spacing / 2", "The cell has the whole square's area,"),
        ("* alone)", "* in_cell)", "The pipes at the rim reach the"),
        ("(rows - 1) * (columns - 1)", "rows * columns", "There are (m − 1)(k − 1)"),
        ("length * (", "(", "That is for one metre of depth."),
    ],
    "payback": [
        ("cop * 0.50", "cop * 0.40", "That is the study's slip. The heat"),
        ("- 275", "", "Only the extra investment has to be"),
        ("+ 26 * 0.50", "", "The boiler's electricity is missing."),
        ("+ 25 / 3 * 0.40", "", "The ice does not give all the"),
        ("60 / 3", "60", "The chiller needs a third as much"),
        ("(0.2 * 0.50 + 0.8 * 0.40)", "0.40", "A fifth of the conventional cooling is"),
    ],
}

RIGHT = {
    "holds": [
        """
def cell_holds(spacing, porosity, brine):
    pores = porosity * (7 * WATER + LATENT * 3.6e6 + abs(brine) * ICE)
    return spacing * spacing * (pores + (1 - porosity) * MINERAL * (7 - brine)) / 3.6e6
""",
    ],
    "growth": [
        """
def months_to_freeze(radius, brine, latent):
    ring = radius**2 - 0.025**2
    kelvin_hours = np.pi * 0.01 * ring + (radius**2 * np.log(radius / 0.025) - ring / 2) / (2 * 3.08)
    return 1000 * latent * kelvin_hours / abs(brine) / 730
""",
    ],
    "store": [
        """
def first_winter(rows, columns, length, spacing):
    cell, lone = (freeze_around_pipe(cell_radius=R).extracted[-1] for R in (spacing / 1.7725, 16))
    edges = 2 * (rows + columns - 4) * (cell + lone) / 2
    return length * ((rows - 2) * (columns - 2) * cell + edges + cell + 3 * lone) / 3.6e9
""",
    ],
    "payback": [
        """
def payback(distance, cop, heat_price):
    saving = 126_000 * heat_price + 2000 + 6400 - (50_000 / cop + 13_000 + 10_000 / 3)
    return (250_000 + distance * 220_000 / 150) / saving
""",
    ],
}
