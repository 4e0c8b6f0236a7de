"""Simulated student answers to a6_storage, in the form that test_diagnoses.py describes."""

WRONG = {
    "deep": [
        (
            "(mean - UNDISTURBED)",
            "(highest - UNDISTURBED)",
            "The loss follows the store's mean temperature,",
        ),
        ("(mean - UNDISTURBED)", "(highest - lowest)", "The loss is driven by the difference"),
        (
            "(highest - lowest))",
            "(mean - UNDISTURBED))",
            "The heat held follows from the swing,",
        ),
        (
            "(3 * volume / (4 * np.pi))",
            "(3 * volume / 4 * np.pi)",
            "Put brackets round 4 * np.pi.",
        ),
        ("(3 * volume / (4 * np.pi))", "volume", "That is the side of a cube."),
        ("kw * 8760", "100 * kw * 8760", "Give the share as a fraction, not"),
        ("kw * 8760", "kw", "The share needs a whole year's loss,"),
        ("return kw,", "return 1000 * kw,", "Give the loss in kW."),
        (
            "radius =",
            "import solvarme_lib.storage as s\n    radius = s.equal_sphere(volume) + 0 *",
            "calls the library's equal_sphere",
        ),
    ],
    "shallow": [
        ("(lowest + highest) / 2", "highest", "in place of its mean"),
        ("/ (1 - radius / (2 * centre_depth))", "", "That is a deep sphere. The surface"),
        ("/ (1 - radius", "* (1 - radius", "The surface makes the loss larger. Divide"),
        ("(2 * centre_depth)", "centre_depth", "The bracket is 1 − R/(2 D_m)."),
        (
            "(2 * centre_depth)",
            "(2 * (centre_depth + radius))",
            "The depth that is given is already",
        ),
        ("1000 * mwh", "mwh", "The heat held is in kWh, and"),
        ("return mwh,", "return mwh / 8.76,", "That is in kW. Give MWh a"),
        ("1000 * mwh /", "1000 * mwh * 4 * np.pi / h /", "The surface adds to the share lost"),
        (
            "radius / (2 * centre_depth)",
            "radius / 2 * centre_depth",
            "Put brackets round 2 * centre_depth.",
        ),
    ],
    "cylinder": [
        ("height=2 * radius", "height=radius", "The height equals the diameter, not the"),
        ("volume / (2 * np.pi)", "volume / np.pi", "With the height 2R, the volume is"),
        (
            "volume / (2 * np.pi)",
            "3 * volume / (4 * np.pi)",
            "That is a sphere's radius. This store",
        ),
        ("(lowest + highest) / 2", "highest", "The loss follows the store's mean temperature,"),
        ("return mwh,", "return watts / 1000,", "That is in kW. Give MWh a"),
        ("1000 * mwh", "mwh", "The heat held is in kWh, and"),
        ("return mwh,", "return 1000 * mwh,", "That is in kWh. Give MWh."),
        (
            "top_depth=top_depth",
            "top_depth=top_depth + radius",
            "The library wants the top's depth, not",
        ),
    ],
    "young": [
        ("2 * radius /", "radius /", "That is the loss at the very"),
        ("1 + 2 * radius", "2 * radius", "The steady part of the loss is"),
        ("np.pi * 1.6e-6", "1.6e-6", "There is a π under the root."),
        (
            "(1 + 2 * radius / np.sqrt(np.pi * 1.6e-6 * time))",
            "1",
            "That is the steady loss alone.",
        ),
        ("1.6e-6 * time", "1.6e-6 * years", "Under the root, the time must be"),
        ("/ years /", "/", "That is all ten years' loss. Divide"),
    ],
}

RIGHT = {
    "deep": [
        """
def deep_sphere(volume, capacity, lowest, highest):
    R = np.cbrt(0.75 * volume / np.pi)
    watts = 4 * np.pi * R**2 * 3.5 * (0.5 * (lowest + highest) - 4) / R
    return [watts / 1e3, watts * 365 * 86400 / (3.6e6 * capacity * volume * (highest - lowest))]
""",
    ],
    "shallow": [
        """
def shallow_sphere(volume, centre_depth, capacity, lowest, highest):
    factor = 2 * centre_depth / (2 * centre_depth - np.cbrt(3 * volume / 4 / np.pi))
    kw, share = deep_sphere(volume, capacity, lowest, highest)
    return factor * np.array([8.76 * kw, share])
""",
    ],
    "cylinder": [
        """
def cylinder(volume, top_depth, capacity, lowest, highest):
    d = np.cbrt(4 * volume / np.pi)
    length = cylinder_loss(radius=d / 2, height=d, top_depth=top_depth, conductivity=1,
                           temperature_difference=1)
    kwh = length * 3.5 * (np.mean([lowest, highest]) - 4) * 8.76
    return kwh / 1000, kwh / capacity / volume / (highest - lowest)
""",
    ],
    "young": [
        """
def young_sphere(volume, years, capacity, lowest, highest):
    ratio = np.cbrt(3 * volume / 4 / np.pi) / (np.pi * 1.6e-6 * years * 365.25 * 86400) ** 0.5
    return deep_sphere(volume, capacity, lowest, highest)[1] * (1 + 2 * ratio)
""",
    ],
}
