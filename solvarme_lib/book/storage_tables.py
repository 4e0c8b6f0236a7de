"""Tables on heat storage, from the coursebook and the Vaniljgatan thesis."""

from typing import NamedTuple

# Tables 13 and 14, in kronor of 1986. Kind, volume [m³], lowest and highest temperature [°C],
# and the lowest and highest price of building it [kr/m³].
STORE_COSTS = (
    ("steel tank", 100, 55, 95, 1700, 1700),
    ("steel tank", 5000, 55, 95, 600, 600),
    ("steel tank", 50_000, 55, 95, 340, 340),
    ("concrete tank", 5000, 5, 70, 800, 800),
    ("pit", 5000, 55, 95, 360, 400),
    ("pit", 40_000, 55, 95, 170, 200),
    ("block-filled pit", 88_000, 5, 77, 75, 75),
    ("cavern", 105_000, 40, 90, 190, 190),
    ("cavern", 740_000, 65, 117, 130, 130),
    ("block-filled cavern", 874_000, 58, 102, 90, 90),
    ("pipes in clay", 100_000, 10, 50, 8, 12),
    ("boreholes", 100_000, 4, 16, 15, 30),
    ("boreholes", 200_000, 20, 50, 25, 40),
    ("boreholes", 2_000_000, 20, 80, 30, 35),
)

# Table 15, after Ericsson (1985). Density [kg/m³], specific heat [J/(kg K)], and the lowest and
# highest conductivity [W/(m K)].
STORAGE_MEDIA = {
    "water": (1000, 4180, 0.6, 0.6),
    "granite": (2700, 830, 2.9, 4.2),
    "pegmatite": (2700, 830, 2.9, 4.2),
    "syenite": (2750, 850, 2.2, 3.3),
    "diorite": (2800, 850, 2.2, 3.3),
    "gabbro": (3000, 860, 2.2, 3.3),
    "diabase": (3000, 860, 2.2, 3.3),
    "quartzite": (2650, 790, 5.0, 7.0),
    "gneiss": (2700, 830, 2.5, 4.7),
    "leptite": (2700, 830, 2.7, 4.5),
    "marble": (2700, 770, 2.5, 3.5),
}

# Table 16, as printed: a cylinder's loss factor, CYLINDER_FACTORS[H/D][R/D].
CYLINDER_FACTORS = {
    1: {1: 17, 2: 32, 3: 66, 5: 140},
    2: {1: 21, 2: 44, 3: 73, 5: 150, 10: 456, 15: 923, 20: 1549},
    4: {1: 28, 2: 53, 3: 84, 5: 165},
    5: {1: 31, 2: 57, 3: 89, 5: 171},
    10: {1: 43, 5: 194, 10: 521, 15: 1006, 20: 1649},
    15: {1: 54, 5: 213, 10: 547, 15: 1038, 20: 1686},
    20: {1: 63, 5: 230, 10: 569, 15: 1064, 20: 1716},
}


class BuiltStore(NamedTuple):
    """A Swedish store, as chapter 4 of the Vaniljgatan thesis reports it."""

    kind: str
    volume: float  # m³
    temperatures: tuple[float, float]  # the lowest and the highest of its water [°C]
    heat: float  # a year, stored or delivered [MWh]
    loss: float | None  # a year [MWh]


BUILT_STORES = {
    # The loss is that after ten years. In the first it was 4000 MWh.
    "Lyckebo": BuiltStore("cavern", 100_000, (40, 90), 5500, 1700),
    "Lambohov": BuiltStore("pit", 10_000, (30, 95), 700, 250),
    # 2300 MWh goes in, and 1000 comes out.
    "Luleå": BuiltStore("boreholes", 120_000, (35, 70), 1000, 1300),
    # It covers 36% of 2500 MWh, and loses 25% of what goes in.
    "Söderköping": BuiltStore("pipes in clay", 36_000, (10, 30), 900, 300),
    # Half of the 5500 MWh that goes in and out together.
    "Frösundavik": BuiltStore("aquifer", 1_500_000, (8, 17), 2750, None),
}
