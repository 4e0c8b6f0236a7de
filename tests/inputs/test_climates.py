"""The built-in climates, against their monthly figures, physics and two real years."""

import numpy as np
import pandas as pd
import pvlib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from inputs.yields import collector_yield, irradiation, solar_fraction
from support import run

from solvarme_lib.inputs import CLIMATES, climate
from solvarme_lib.inputs.climates import monthly_climate
from solvarme_lib.inputs.synthetic import synthetic_year

FIGURES = {
    "global_sum": "global_kwh_m2",
    "diffuse_sum": "diffuse_kwh_m2",
    "air": "air_c",
    "daily_range": "daily_range_k",
    "daily_spread": "daily_mean_sd_k",
    "wind": "wind_m_s",
}


def by_month(series):
    return series.groupby(series.index.month)


def cosine(hourly):
    return np.cos(np.radians(hourly["zenith"])).clip(lower=0)


def daily_clearness(hourly):
    above_air = hourly["dni_extra"] * cosine(hourly)
    return hourly["ghi"].resample("D").sum() / above_air.resample("D").sum()


def anomaly(daily):
    return daily - by_month(daily).transform("mean")


@pytest.fixture(scope="module", params=[("Stockholm", "Arlanda"), ("Göteborg", "Landvetter")])
def pair(request, reference):
    """A city, and its real year as pvlib reads it."""
    city, airport = request.param
    real, site = pvlib.iotools.read_epw(reference(f"weather/*{airport}*.epw"), coerce_year=2023)
    middles = real.index + pd.Timedelta(minutes=30)
    sun = pvlib.solarposition.get_solarposition(middles, site["latitude"], site["longitude"])
    real = real.join(sun.set_axis(real.index))
    return city, real.assign(dni_extra=pvlib.irradiance.get_extra_radiation(real.index))


@pytest.mark.parametrize("city", CLIMATES)
def test_the_figures_are_those_of_the_reference_table(reference, city):
    table = pd.read_csv(reference("monthly_climate.csv"), encoding="utf-8")
    rows, site = table[table["site"] == city], monthly_climate(city)
    assert (site.latitude, site.longitude) == tuple(rows.iloc[0][["latitude", "longitude"]])
    for ours, theirs in FIGURES.items():
        assert getattr(site, ours) == pytest.approx(rows[theirs].tolist())


@pytest.mark.parametrize("city", CLIMATES)
def test_the_months_have_their_figures(city):
    hourly, site = climate(city).hourly, monthly_climate(city)
    days = hourly["temp_air"].resample("D")
    for found, wanted, within in [
        (by_month(hourly["ghi"]).sum() / 1000, site.global_sum, 0.001),
        (by_month(hourly["dhi"]).sum() / 1000, site.diffuse_sum, 0.001),
        (by_month(hourly["temp_air"]).mean(), site.air, 0.001),
        (by_month(hourly["wind_speed"]).mean(), site.wind, 0.001),
        (by_month(days.mean()).std(), site.daily_spread, 0.001),
        (by_month(days.max() - days.min()).mean(), site.daily_range, 0.25),
    ]:
        assert found.tolist() == pytest.approx(wanted, abs=within)


@settings(max_examples=6)
@given(st.sampled_from(CLIMATES), st.integers(0, 10**6))
def test_every_hour_is_possible_whatever_the_seed(city, seed):
    hourly = synthetic_year(monthly_climate(city), seed=seed)
    assert np.isfinite(hourly).all(axis=None)
    assert (hourly[["ghi", "dni", "dhi", "wind_speed"]] >= 0).all(axis=None)
    np.testing.assert_allclose(hourly["ghi"], hourly["dhi"] + hourly["dni"] * cosine(hourly))
    assert hourly["ghi"][hourly["zenith"] >= 90].sum() == 0
    # Another clear-sky model than the generator's, for very clean and dry air.
    clear = pvlib.clearsky.simplified_solis(
        90 - hourly["zenith"], 0.01, 0.3, dni_extra=hourly["dni_extra"]
    )
    assert (hourly["dni"] <= clear["dni"] + 10).all()
    assert hourly["temp_air"].between(-42, 36).all()
    assert hourly["temp_air"].diff().abs().max() < 6


@pytest.mark.parametrize("city", CLIMATES)
def test_the_layout_and_the_label(city):
    weather = climate(city)
    hourly = weather.hourly
    assert " ".join(hourly) == "ghi dni dhi temp_air wind_speed zenith azimuth dni_extra"
    assert hourly.index[0].isoformat() == "2023-01-01T00:00:00+01:00"
    assert hourly.index[-1].isoformat() == "2023-12-31T23:00:00+01:00"
    assert len(hourly) == 8760
    assert weather.synthetic and "synthetic" in str(weather) and city in str(weather)
    high = hourly[hourly["zenith"] < 80]
    sun = pvlib.solarposition.get_solarposition(
        high.index + pd.Timedelta(minutes=30), weather.latitude, weather.longitude
    )
    np.testing.assert_allclose(high[["zenith", "azimuth"]], sun[["zenith", "azimuth"]])


@pytest.mark.parametrize(
    ("city", "plane", "collected"), [("Stockholm", 1231, 571), ("Göteborg", 1289, 587)]
)
def test_yields_are_those_quoted_for_the_real_years(city, plane, collected):
    hourly = climate(city).hourly
    assert irradiation(hourly) == pytest.approx(plane, rel=0.05)
    assert collector_yield(hourly) == pytest.approx(collected, rel=0.05)


@pytest.mark.parametrize("seed", range(10, 14))
def test_other_seeds_agree_with_the_real_years_too(pair, seed):
    city, real = pair
    hourly = synthetic_year(monthly_climate(city), seed=seed)
    for result in (irradiation, collector_yield, solar_fraction):
        assert result(hourly) == pytest.approx(result(real), rel=0.05)


def test_the_days_vary_and_persist_as_real_ones_do(pair):
    city, real = pair
    made = climate(city).hourly
    assert solar_fraction(made) == pytest.approx(solar_fraction(real), rel=0.05)
    ours, theirs = daily_clearness(made), daily_clearness(real)
    shares = [0.05, 0.25, 0.5, 0.75, 0.95]
    np.testing.assert_allclose(ours.quantile(shares), theirs.quantile(shares), atol=0.03)
    assert anomaly(ours).std() == pytest.approx(anomaly(theirs).std(), rel=0.1)
    # One year's correlation from day to day is itself uncertain by about 0.05.
    assert anomaly(ours).autocorr() == pytest.approx(anomaly(theirs).autocorr(), abs=0.1)
    ours, theirs = (anomaly(year["temp_air"].resample("D").mean()) for year in (made, real))
    assert ours.autocorr() == pytest.approx(theirs.autocorr(), abs=0.1)


def test_winter_thaws_in_lulea_are_slight_and_summer_days_warmest_after_noon():
    air = climate("Luleå").hourly["temp_air"]
    assert air[air.index.month.isin([12, 1, 2])].max() < 10
    summer = air[air.index.month.isin([6, 7, 8])]
    assert 12 <= summer.groupby(summer.index.hour).mean().idxmax() <= 16


def test_another_process_makes_the_same_year_and_imports_pvlib_only_then(tmp_path):
    (tmp_path / "make.py").write_text(
        "import sys\n"
        "from solvarme_lib.inputs import climate\n"
        "assert not {'pvlib', 'pandas'} & set(sys.modules)\n"
        "print(climate('lulea').hourly.std().tolist())\n",
        encoding="utf-8",
    )
    printed = run("make", cwd=tmp_path, check=True).stdout
    assert printed.strip() == str(climate("Luleå").hourly.std().tolist())


def test_changing_a_climate_leaves_the_next_one_alone():
    hourly = climate("Stockholm").hourly
    hourly.loc[:, "ghi"] = 0.0
    hourly.index.name = "changed"
    again = climate("Stockholm").hourly
    assert again["ghi"].sum() / 1000 == pytest.approx(989.2)
    assert again.index.name == "time"


def test_names():
    assert {climate(n).name for n in ("goteborg", "Gothenburg", " GÖTEBORG")} == {"Göteborg"}
    assert climate("Lulea\u030a").name == "Luleå"
    with pytest.raises(ValueError, match="Choose Stockholm, Göteborg or Luleå"):
        climate("Malmö")


@pytest.mark.parametrize(
    ("city", "noon"),
    [
        ("Stockholm", [559.5352, 422.2513, 20.0368, 3.9317]),
        ("Göteborg", [829.1763, 854.2437, 21.2829, 5.2144]),
        ("Luleå", [216.7672, 57.0395, 18.216, 6.6674]),
    ],
)
def test_the_years_stay_those_behind_the_stored_chapters(city, noon):
    # A record of the generator's own output, not a proof that it is right.
    hour = climate(city).hourly.loc[
        "2023-06-21 12:00", ["ghi", "dni", "temp_air", "wind_speed"]
    ]
    assert hour.tolist() == pytest.approx(noon, abs=1e-3)
