import numpy as np
import pandas as pd
import pvlib
import pytest

from solvarme_lib import inputs, solar
from solvarme_lib.book.solar_tables import DAILY_IRRADIATION, TILTS
from solvarme_lib.units import KWH, MONTH_DAYS


@pytest.fixture(scope="module")
def hourly():
    return inputs.climate("Stockholm").hourly


@pytest.mark.parametrize("latitude", [55.7, 67.9, -34])
def test_the_sun_is_within_its_simple_formulas_error_of_pvlibs(latitude):
    times = pd.date_range("2023-01-01", "2023-12-31", freq="31h", tz="UTC")
    exact = pvlib.solarposition.get_solarposition(times, latitude, 0)
    hour = times.hour + exact["equation_of_time"].to_numpy() / 60
    height, azimuth = solar.sun_position(latitude=latitude, day=times.day_of_year, hour=hour)
    assert np.abs(height - exact["elevation"].to_numpy()).max() < 1.5
    sideways = (azimuth - exact["azimuth"].to_numpy() + 180) % 360 - 180
    assert np.abs(sideways * np.cos(np.radians(height))).max() < 1.5


def test_there_is_no_clear_sky_light_at_night():
    assert solar.clear_sky(height=-5) == (0, 0)


def test_a_level_plane_gets_the_global_light(hourly):
    light = solar.on_plane(hourly, tilt=0)
    assert light.total.sum() == pytest.approx(hourly["ghi"].sum(), rel=0.002)
    assert light.reflected.sum() == 0


def test_a_wall_sees_half_of_the_ground_and_east_gets_the_morning(hourly):
    east = solar.on_plane(hourly, tilt=90, azimuth=90, albedo=0.6)
    assert east.reflected == pytest.approx(0.3 * hourly["ghi"].to_numpy())
    assert east.beam[hourly.index.hour > 12].sum() == 0 < east.beam.sum()


def test_months_are_summed_by_the_calendar(hourly):
    assert solar.monthly_energy(hourly, np.full(8760, 1000)) / KWH == pytest.approx(
        24 * MONTH_DAYS
    )


def test_table_5_11_sums_to_table_5_12():
    years = DAILY_IRRADIATION[180] @ MONTH_DAYS / 1000
    assert len(years) == len(TILTS)
    assert years == pytest.approx([982, 1108.5, 1153, 1148.5, 1067, 937.5, 770], abs=1.5)


@pytest.mark.parametrize(("site", "expected"), [("SWE_ST_*.epw", 1231), ("SWE_VG_*.epw", 1289)])
def test_a_real_year_on_a_south_roof(reference, site, expected):
    real = inputs.read_weather(reference(f"weather/{site}")).hourly
    assert solar.on_plane(real, tilt=45).total.sum() / 1000 == pytest.approx(
        expected, rel=0.005
    )


def test_an_azimuth_counted_from_south_is_refused(hourly):
    with pytest.raises(ValueError, match="south at 180"):
        solar.on_plane(hourly, tilt=45, azimuth=-30)
