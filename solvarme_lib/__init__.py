"""The library behind the Solvärme course.

Temperatures are in °C, angles in degrees, and all else in SI units (W, J, s, m).
"""
