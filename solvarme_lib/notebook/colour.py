"""The course's colours: Okabe and Ito's palette, which colour-blind readers can tell apart."""

BLUE = "#0072B2"
RED = "#D55E00"
GREEN = "#009E73"
ORANGE = "#E69F00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
YELLOW = "#F0E442"

INK = "#222222"
GREY = "#8A8A8A"
PALE = "#E6E6E6"

CYCLE = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY)
