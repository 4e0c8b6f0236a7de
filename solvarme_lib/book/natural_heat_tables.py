"""Tables from the coursebook's part on natural heat."""

# Table 9: a year's heat from each of six boreholes, over that from a lone one. For each
# spacing [m], the values after 1, 5 and 25 years.
SIX_BOREHOLES = {
    4: (0.726, 0.542, 0.483),
    10: (0.970, 0.730, 0.620),
    20: (0.990, 0.886, 0.743),
    40: (1.000, 0.981, 0.880),
    100: (1.000, 0.996, 0.991),
}

# Table 12: built plants, in kronor of 1982. Source, power [kW], investment [kr/kW],
# investment for each yearly kWh [kr], cost of heat [kr/kWh], and payback time [years].
PLANT_COSTS = (
    ("surface soil", 10, 5500, 2.2, "0.35", 14),
    ("surface soil", 200, 4000, 2.0, "0.30–0.35", 13),
    ("lake", 750, 3400, 0.8, "0.20–0.25", 8),
    ("lake", 4000, 2500, 0.6, "0.15–0.20", 5),
    ("groundwater", 300, 4500, 1.0, "0.20–0.25", 8),
    ("groundwater", 1000, 3200, 0.5, "0.15–0.20", 5),
    ("rock", 10, 6500, 2.6, "0.40", 16),
)
