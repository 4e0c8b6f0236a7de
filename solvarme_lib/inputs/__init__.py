"""What comes from outside: tables as people save them, weather files and built-in climates."""

from solvarme_lib.inputs.climates import CLIMATES, climate
from solvarme_lib.inputs.weather import Weather

__all__ = ["CLIMATES", "Weather", "climate"]
