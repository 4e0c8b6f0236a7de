"""Heat stores: what they hold and what they lose."""

from solvarme_lib.storage.tank import mixed_tank, tank_u_value

__all__ = ["mixed_tank", "tank_u_value"]
