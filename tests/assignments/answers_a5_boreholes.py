"""Simulated student answers to a5_boreholes, in the form that test_diagnoses.py describes."""

WRONG = {
    "steady": [
        ("np.log(", "np.log10(", "Use the natural logarithm."),
        ("(2 * radius)", "radius", "The logarithm holds the length over the"),
        ("length / (2 * radius)", "length / 2 * radius", "Put brackets round 2 * radius."),
        ("undisturbed - wall", "undisturbed + wall", "The difference is 6 − (−4)."),
        ("* length *", "*", "That is for one metre. Multiply by"),
        ("/ 1000", "", "1000 times too large"),
        (
            "np.log(length / (2 * radius))",
            "ground.steady_g(length=length, radius=radius)",
            "calls the library's steady_g",
        ),
    ],
    "weeks": [
        (
            "np.diff([0, base, *weeks])",
            "np.array([base, *weeks])",
            "A step is the change in the",
        ),
        (
            "np.diff([0, base, *weeks])",
            "np.array([base, *np.diff([0, *weeks])])",
            "The weeks' loads are totals, so the",
        ),
        (
            "np.diff([0, base, *weeks])",
            "np.array([base, *np.subtract(weeks, base)])",
            "Each step is counted from the week",
        ),
        ("4 * np.pi", "2 * np.pi", "With the whole bracket, the factor is"),
        ("- 0.5772", "", "Euler's constant is missing from the bracket."),
        ("undisturbed - steps", "-steps", "That is the change. Add the undisturbed"),
        ("return walls", "return [-1.55, -0.41, -0.94]", "printed answer, but it is not right"),
    ],
    "six": [
        ("tilt=tilt", "tilt=0", "The fan's holes lean outwards. Give the"),
        ("tilt=tilt", "tilt=np.radians(tilt)", "The library takes angles in degrees."),
        ("2 * np.pi", "4 * np.pi", "With a g-function, the factor is 1/(2πλ)."),
        ("extraction * g", "extraction / 6 * g", "The load is already given for each"),
        ("6 - extraction", "extraction", "That is the cooling. Subtract it from"),
        ("years * YEAR", "years", "The time must be in seconds"),
        ("2.16e6", "2.16", "In a = λ/C, the heat capacity"),
        ("rectangle(2, 3", "rectangle(1, 6", "The rectangle has two rows of three."),
    ],
    "pulsed": [
        ("mean + extra for", "extra for", "The weeks' loads come on top of"),
        (
            "g_function(field, t, diffusivity",
            "ground.line_source(time=t, distance=0.055, diffusivity",
            "The mean load needs the field's g-function,",
        ),
        (
            "mean + extra for extra in extras",
            "mean + extra for extra in np.cumsum(extras)",
            "Each week's extra replaces the last one.",
        ),
        ("2 * np.pi", "4 * np.pi", "With a g-function, the factor is 1/(2πλ)."),
        (
            "loads=loads",
            "loads=np.diff([0, *loads])",
            "Give superpose the loads, not their changes.",
        ),
        ("/ (2 * np.pi * 3.5)", "", "Divide the sum by 2πλ."),
    ],
    "seasons": [
        ("walls.min(), walls.max()", "walls.max(), walls.min()", "Return the lowest first."),
        ("starts[-12:] + MONTH", "starts[-12:]", "Look at the end of each month,"),
        ("rectangle(3, 3", "rectangle(1, 1", "There are nine holes, and they cool"),
        ("starts[-12:] + MONTH", "starts + MONTH", "Look only at the twelve months of"),
        (
            "MONTH * np.arange(12 * year)",
            "MONTH * np.arange(12)\n    year = 1",
            "The earlier years have cooled the rock",
        ),
        (
            "np.tile(monthly, year)",
            "np.diff([0, *np.tile(monthly, year)])",
            "Give superpose the loads, not their changes.",
        ),
        ("/ (2 * np.pi * 3.5)", "", "Divide the sum by 2πλ."),
    ],
}

RIGHT = {
    "steady": [
        """
def steady_extraction(length, radius, conductivity, undisturbed, wall):
    resistance = (np.log(length) - np.log(2 * radius)) / (2 * np.pi * conductivity * length)
    return ((undisturbed + 273) - (wall + 273)) / resistance * 1e-3
""",
    ],
    "weeks": [
        """
def cold_weeks(base, weeks, years, radius, conductivity, diffusivity, undisturbed):
    # Equation 48: the base load's effect is held at its value when the cold weeks begin.
    def drop(q, t):
        return q / (4 * np.pi * conductivity) * (np.log(4 * diffusivity * t / radius**2) - 0.5772)

    loads, result = [base] + list(weeks), []
    for n in range(1, len(loads)):
        pulses = sum(drop(loads[i] - loads[i - 1], (n - i + 1) * WEEK) for i in range(1, n + 1))
        result.append(undisturbed - drop(base, years * YEAR) - pulses)
    return np.array(result)
""",
    ],
    "six": [
        """
def fan_and_rectangle(years, extraction, tilt, spacing):
    import pygfunction as gt

    def wall(holes):
        times = np.geomspace(1e6, years * YEAR, 15)
        g = gt.gfunction.gFunction(holes, 3.5 / 2.16e6, times, method="similarities").gFunc[-1]
        return 6 - extraction * g / (2 * np.pi * 3.5)

    hole, turns = gt.boreholes.Borehole, np.arange(6) * np.pi / 3
    fan = [hole(150, 4, 0.055, 3 * np.cos(t), 3 * np.sin(t), np.radians(tilt), t) for t in turns]
    return wall(fan), wall([hole(150, 4, 0.055, i % 3 * spacing, i // 3 * spacing) for i in range(6)])
""",
    ],
    "pulsed": [
        """
def cold_weeks_in_field(field, years, mean, extras):
    a = 3.5 / 2.16e6
    slow = 6 - mean * g_function(field, years * YEAR, diffusivity=a) / (2 * np.pi * 3.5)
    steps, walls = np.diff([0, *extras]), []
    for n in range(1, len(extras) + 1):
        brackets = np.log(4 * a * WEEK * np.arange(n, 0, -1) / field.radius**2) - 0.5772
        walls.append(slow - np.sum(steps[:n] * brackets) / (4 * np.pi * 3.5))
    return walls
""",
    ],
    "seasons": [
        """
def wall_range(monthly, year):
    field = BoreField.rectangle(3, 3, spacing=10, length=100)
    rock = ground.Ground(conductivity=3.5, heat_capacity=2.2e6, temperature=6)
    hourly = ground.simulate_field(field, np.repeat(monthly, 730) * 900, ground=rock, resistance=0,
                                   years=year)
    ends = hourly[-1, 729::730]
    return [min(ends), max(ends)]
""",
    ],
}
