"""Simulated student answers to a7_vaniljgatan, in the form that test_diagnoses.py describes."""

WRONG = {
    "split": [
        (
            "np.minimum(collected, demand)",
            "np.minimum(collected.sum(), demand.sum()) + 0 * collected[:1]\n    collected = collected.sum()",
            "Compare sun and demand month by month,",
        ),
        ("(collected - direct)", "(collected - demand)", "A winter month has no surplus, not"),
        ("(collected - direct)", "collected", "The surplus is what is left after"),
        ("* clouds", "", "Not every day is clear. Use the"),
        ("* MONTH_DAYS", "", "The sunlight is given for one day"),
        ("/ 1e6", "/ 1e3", "A MWh is a million Wh."),
    ],
    "loss": [
        ("+ 2 * np.pi * radius * 10", "", "The insulation also covers a band of"),
        ("+ 0.036 / thickness * area * (mean - 7.9)", "", "That is the loss to the rock"),
        (
            "0.036 / thickness",
            "0.036 * thickness",
            "Thicker insulation lets less through. Divide by",
        ),
        ("* radius * h", "* 2 * radius * h", "The length in equation 60 is the"),
        ("* 8760 / 1e6", "/ 1000", "That is in kW. Give MWh a"),
    ],
    "year": [
        ("- loss / 12", "", "The store loses heat in every month."),
        ("loss / 12", "loss", "The loss is given for a whole"),
        (
            "min(-heat, conductance * max(T - 10, 0))",
            "(-heat)",
            "The store cannot always give all that",
        ),
        (
            "min(-heat, conductance * max(T - 10, 0))",
            "(conductance * max(T - 10, 0))",
            "Take no more than the flats lack.",
        ),
        ("T - 10", "T", "It is the excess over 10 °C"),
        ("max(ends)", "T", "Return the highest temperature, not the last."),
        ("withdrawn -=", "withdrawn +=", "Give the withdrawal as a positive number."),
    ],
    "price": [
        (
            "np.arange(1, len(saved) + 1)",
            "np.arange(len(saved))",
            "The first year's savings come at its",
        ),
        ("+ running @ worth", "", "The running costs are missing."),
        ("running @ worth", "running.sum()", "Discount the running costs too."),
        ("saved @ worth", "saved.sum()", "Discount the savings too."),
        (
            "saved @ worth",
            "saved.mean() * worth.sum()",
            "That is the annuity method. The early",
        ),
        ("100 * (", "(", "That is in kronor. Give öre."),
        ("1000 * saved", "saved", "The savings are in MWh, and the"),
    ],
}

RIGHT = {
    "split": [
        """
def direct_and_surplus(clear_day, demand, area, efficiency, clouds):
    used = spare = 0
    for light, need, days in zip(clear_day, demand, MONTH_DAYS):
        heat = 1e-6 * light * days * clouds * efficiency * area
        used, spare = used + min(heat, need), spare + max(heat - need, 0)
    return [used, spare]
""",
    ],
    "loss": [
        """
def steady_loss(radius, h, thickness, mean):
    lid = (mean - 7.9) / (thickness / 0.036) * np.pi * radius * (radius + 20)
    return 8.76e-3 * (lid + h * 3.5 * radius * (mean - 8.5))
""",
    ],
    "year": [
        """
def store_year(net, capacity, conductance, loss, start):
    held, out = [start * capacity], []
    for month in range(12):
        most = conductance * (held[-1] / capacity - 10)
        out.append(np.clip(min(-net[month], most), 0, None))
        held.append(held[-1] + max(net[month], 0) - out[-1] - loss / 12)
    return sum(out), max(held[1:]) / capacity
""",
    ],
    "price": [
        """
def break_even(investment, saved, running, rate):
    cost, kwh = investment, 0
    for k in range(len(saved)):
        cost += running[k] / (1 + rate) ** (k + 1)
        kwh += 1000 * saved[k] / (1 + rate) ** (k + 1)
    return 100 * cost / kwh
""",
    ],
}
