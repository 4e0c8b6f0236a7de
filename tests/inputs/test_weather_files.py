"""EPW, TMY3 and PVGIS files: made-up ones, pvlib's TMY3 files and the reference years."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest
from inputs import made_up
from inputs.made_up import VALUES
from inputs.yields import collector_yield, irradiation

from solvarme_lib.inputs import InputError, read_weather

FORMATS = {
    "epw": (made_up.epw, 30),
    "tmy3": (made_up.tmy3, 30),
    "pvgis csv": (made_up.pvgis_csv, 12),
    "pvgis json": (made_up.pvgis_json, 12),
    "pvgis epw": (made_up.pvgis_epw, 12),
    "pvgis csv without its offset": (lambda year: made_up.pvgis_csv(year, None), 12),
    "epw with the light of the hour's end": (made_up.epw, 60),
}


def assert_same(weather, truth):
    assert weather.hourly.index.tolist() == truth.index.tolist()
    same = ["ghi", "dhi", "temp_air", "wind_speed"]
    np.testing.assert_array_equal(weather.hourly[same], truth[same])
    # At sunrise and sunset, the beam is cut to what the global irradiance has room for.
    high = weather.hourly["zenith"].to_numpy() < 80
    np.testing.assert_array_equal(weather.hourly["dni"][high], truth["dni"][high])


def misclosure(hourly):
    beam = hourly["dni"] * np.cos(np.radians(hourly["zenith"]))
    return np.sqrt(np.mean((hourly["ghi"] - hourly["dhi"] - beam) ** 2))


@pytest.mark.parametrize("kind", FORMATS)
def test_each_format_gives_back_the_year_and_its_sun(saved, kind):
    write, minute = FORMATS[kind]
    truth = made_up.weather(minute=minute)
    weather = read_weather(str(saved(write(truth))))
    assert_same(weather, truth)
    assert weather.hourly.index[0].isoformat() == "2023-01-01T00:00:00+01:00"
    assert (weather.latitude, weather.longitude, weather.synthetic) == (59.35, 18.06, False)
    assert misclosure(weather.hourly) < 0.3
    assert not any("moved" in note for note in weather.notes)
    assert (minute != 30) == (f"{minute} minutes into each hour" in str(weather))


@pytest.mark.parametrize("kind", ["epw", "tmy3", "pvgis csv"])
def test_a_file_saved_by_a_swedish_spreadsheet(saved, kind):
    write, minute = FORMATS[kind]
    truth = made_up.weather(minute=minute)
    text = write(truth).replace(",", ";").replace(".", ",").replace(";24:00;", ";00:00;")
    text = "Mitt väder;;\n;;\n" + text.upper().replace("\n", ";\r\n;;\r\n")
    assert_same(read_weather(saved(text, encoding="utf-16")), truth)


def test_a_place_in_the_south_west_with_a_comma_in_its_name(saved):
    truth = made_up.weather(latitude=-33.4, longitude=-70.8, zone=-4)
    weather = read_weather(saved(made_up.epw(truth, place="A, B,-,CHL,x,0,-33.4,-70.8,-4,9")))
    assert_same(weather, truth)
    assert "33.4° S, 70.8° W" in str(weather)


def test_polar_night_and_midnight_sun(saved):
    truth = made_up.weather(latitude=78.2, longitude=15.5)
    assert_same(read_weather(saved(made_up.epw(truth, place="A,-,-,x,0,78.2,15.5,1,9"))), truth)


def test_a_measured_leap_year_keeps_its_leap_day_and_a_typical_year_drops_it(saved):
    truth = made_up.weather(2004)
    text = made_up.epw(truth, typical=False)
    assert_same(read_weather(saved(text)), truth)
    typical = read_weather(saved(re.sub(r"(?m)^2004,([3-9]),", r"2005,\1,", text)))
    assert len(typical.hourly) == 8760 and "29 February is left out" in str(typical)
    assert (
        typical.hourly.loc["2023-03-01", "ghi"].tolist()
        == truth.loc["2004-03-01", "ghi"].tolist()
    )


def test_an_epw_file_of_two_years(saved):
    first, second = made_up.weather(2022), made_up.weather(2023)
    path = saved(made_up.epw(pd.concat([first, second]), typical=False))
    assert_same(read_weather(path, year=2022), first)
    assert "This is 2023" in str(read_weather(path))
    with pytest.raises(InputError, match="holds 2022 and 2023, not the year 2018"):
        read_weather(path, year=2018)


def test_rows_an_hour_early_are_moved_and_it_is_said(saved):
    truth = made_up.weather()
    weather = read_weather(saved(made_up.epw(truth.apply(np.roll, shift=-1))))
    assert_same(weather, truth)
    assert "moved 1 h later" in str(weather)


def test_missing_value_codes_are_filled_and_it_is_said(saved):
    truth = made_up.weather()
    damaged = truth.copy()
    damaged.loc["2023-06-04 09:00":"2023-06-04 14:00", ["ghi", "dni", "dhi"]] = 9999
    damaged.loc["2023-01-10 17:00":"2023-01-11 06:00", ["ghi", "dni", "dhi"]] = 9999  # a night
    damaged.loc["2023-03-02 07:00":"2023-03-02 08:00", "temp_air"] = 99.9
    damaged.loc["2023-03-05 12:00", "wind_speed"] = 999
    damaged.loc["2023-08-01", "ghi"] = 9999
    weather = read_weather(saved(made_up.epw(damaged)))
    assert np.isfinite(weather.hourly).all(axis=None)
    np.testing.assert_allclose(weather.hourly["ghi"], truth["ghi"], rtol=0.12, atol=2)
    np.testing.assert_allclose(weather.hourly[VALUES[3:]], truth[VALUES[3:]], atol=0.2)
    for said in (
        "global irradiance is missing or impossible in 6 hours",
        "2 hours, from 2 March 07:00",
        "wind speed is missing or impossible in 1 hour,",
        "sum of beam and diffuse",
        "estimated from the global in 6 hours",
    ):
        assert said in str(weather)


@pytest.mark.parametrize(
    ("columns", "name"),
    [
        (VALUES[:3], "global irradiance"),
        (["temp_air"], "air temperature"),
        (["wind_speed"], "wind speed"),
    ],
)
def test_a_long_gap_is_refused_by_name(saved, columns, name):
    damaged = made_up.weather()
    damaged.loc["2023-06-04 08:00":"2023-06-04 14:00", columns] = -9900
    with pytest.raises(InputError, match=f"{name} from 4 June 08:00 to 4 June 14:00, 7 values"):
        read_weather(saved(made_up.tmy3(damaged)))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text.replace("18.06,1.0", "-48.06,1.0"), "out of step with the sun"),
        (lambda text: text.replace("59.35,18.06", "-59.35,18.06"), "when the sun is down"),
        (lambda text: text.replace("59.35,", "159.35,"), "which is no place"),
        (lambda text: text.replace("18.06,1.0", "18.06,60"), "time zone 60 h"),
        (
            lambda text: text[: text.index("2007,7,1,1,")],
            "no usable global irradiance from 1 July",
        ),
        (lambda text: text.replace("2001,1,1,2,", "2001,1,1,25,"), "line 10, does not start"),
        (
            lambda text: text.replace("2001,1,1,2,", "2001,1,1,1,"),
            "one row for each whole hour",
        ),
        (lambda text: text.replace("2001,1,1,2,", "2009,1,1,1,"), "1 January 00:00 twice"),
        (lambda text: text.replace(".", ","), "semicolons"),
        (lambda text: "a;b\n1;2", "not a weather file of a known kind"),
        (lambda text: '{"inputs": []}', "not a typical year from PVGIS"),
        (lambda text: '{"inputs": ', "not valid JSON"),
    ],
)
def test_a_wrong_file_is_refused_with_its_cause(saved, change, message):
    with pytest.raises(InputError, match=message):
        read_weather(saved(change(made_up.epw(made_up.weather()))))


def test_wrong_arguments(saved):
    path = saved(made_up.epw(made_up.weather()))
    for arguments, options, message in [
        ((path, 2018), {}, "year by keyword"),
        ((path,), {"year": 2018.5}, "whole number"),
        ((path,), {"year": 2018}, "holds a typical year"),
        ((path, path), {}, "Only SMHI's files"),
        ((path,) * 13, {}, "At most 12 files"),
    ]:
        with pytest.raises(InputError, match=message):
            read_weather(*arguments, **options)


@pytest.mark.parametrize("name", ["723170TYA.CSV", "703165TY.csv"])
def test_real_tmy3_files_read_as_pvlib_reads_them(name):
    path = Path(pvlib.__file__).parent / "data" / name
    theirs, site = pvlib.iotools.read_tmy3(path, coerce_year=2023, encoding="utf-8")
    weather = read_weather(path)
    assert (weather.hourly.index + made_up.HOUR).tolist() == theirs.index.tolist()
    same = ["ghi", "dhi", "temp_air", "wind_speed"]
    np.testing.assert_array_equal(weather.hourly[same], theirs[same])
    assert weather.hourly["dni"].sum() == pytest.approx(theirs["dni"].sum(), rel=0.002)
    assert (weather.latitude, weather.longitude) == (site["latitude"], site["longitude"])
    assert misclosure(weather.hourly) < 1.5 and weather.notes == ()


@pytest.mark.parametrize(
    ("airport", "sums", "air", "yields", "closes_within"),
    [
        ("Arlanda", [989.3, 391.6], 7.43, [1231, 571], 12),
        ("Landvetter", [1039.7, 408.3], 7.55, [1289, 587], 3),  # 12 with the sun at mid-hour
    ],
)
def test_reference_epw(reference, airport, sums, air, yields, closes_within):
    hourly = read_weather(reference(f"weather/*{airport}*.epw")).hourly
    assert (hourly[["ghi", "dhi"]].sum() / 1000).tolist() == pytest.approx(sums, abs=0.05)
    assert hourly["temp_air"].mean() == pytest.approx(air, abs=0.005)
    assert [irradiation(hourly), collector_yield(hourly)] == pytest.approx(yields, rel=0.003)
    assert misclosure(hourly) < closes_within


@pytest.mark.parametrize("kind", ["csv", "json"])
def test_reference_pvgis(reference, kind):
    hourly = read_weather(reference(f"weather/tmy_45*.{kind}")).hourly
    assert hourly["ghi"].sum() / 1000 == pytest.approx(1435.9, abs=0.05)
    assert hourly["temp_air"].mean() == pytest.approx(13.56, abs=0.005)
    assert hourly.loc["2023-06-16 12:00", "ghi"] == 784  # the file's 11:00 UTC
    assert misclosure(hourly) < 1
