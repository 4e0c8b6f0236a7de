import pytest
from nbconvert.filters import markdown2html

from solvarme_lib.notebook import tables
from solvarme_lib.notebook.tables import unbroken


@pytest.fixture
def shown(monkeypatch):
    pages = []
    monkeypatch.setattr(
        tables, "display", lambda data, raw: pages.append(data["text/markdown"])
    )
    return pages


@pytest.mark.parametrize(
    ("key", "value", "verdict"),
    [
        ("exercise1.roof", 54.18, "✓ agrees"),
        ("exercise1.roof", 59.62, "differs by +10%"),
        ("wind.loss", 457.1, "Rounding. The book rounds"),
        ("wind.loss", 228, "differs by −50%"),
    ],
)
def test_the_verdict_depends_on_the_value(shown, key, value, verdict):
    tables.compare({key: value})
    assert verdict in shown[0]


def test_cells_stay_text(shown):
    tables.table(["Name"], [["<b>x</b> | *y*\n[z](w)"]])
    page = markdown2html(shown[0])
    assert page.count("<td") == 1
    assert not any(tag in page for tag in ("<b>", "<em>", "<a "))


def test_a_number_stays_with_its_unit():
    text = "From 2 holes, 90 000 m³ at 5 °C and 8 W/(m² K) in 12 months"
    assert unbroken(text).split(" ") == [
        *("From", "2", "holes,", "90\xa0000\xa0m³", "at", "5\xa0°C", "and"),
        *("8\xa0W/(m²\xa0K)", "in", "12", "months"),
    ]
