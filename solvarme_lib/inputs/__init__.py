"""What comes from outside: tables as people save them, weather files and built-in climates."""

from solvarme_lib.inputs.climates import CLIMATES, climate
from solvarme_lib.inputs.table import read_table
from solvarme_lib.inputs.text import InputError
from solvarme_lib.inputs.weather import Weather
from solvarme_lib.inputs.weather_files import read_weather

__all__ = ["CLIMATES", "InputError", "Weather", "climate", "read_table", "read_weather"]
