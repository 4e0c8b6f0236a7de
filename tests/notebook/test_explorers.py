import asyncio
import io

import numpy as np
import pytest
from PIL import Image

from solvarme_lib.heat_transfer import wind_coefficient
from solvarme_lib.notebook import Choice, Explorer, Slider, chart, dot, mark


def build(slope=1.0, drawn=None):
    def draw(ax, slope, word):
        if drawn is not None:
            drawn.append(slope)
        ax.plot([0, 1], [0, slope], label=word)
        ax.bar([0.5], [slope], width=0.1)
        if slope == 9:
            raise ValueError("Too <steep>.")
        if slope == 8:
            return 1 / 0
        wind_coefficient(speed=slope)
        dot(ax, 1, slope)
        return f"The slope is {slope:g}."

    controls = dict(
        slope=Slider("Slope [–]", 0, 10, step=0.5, value=slope, play=True),
        word=Choice("Word", ["one", "two"], value="one"),
    )
    return Explorer(
        chart(x="x [m]", y="y [m]", xlim=(0, 1), ylim=(0, 6.5)), "A line.", draw, controls
    )


@pytest.fixture
def line():
    return build()


def test_a_redraw_is_the_picture_that_a_new_figure_would_give(line):
    for slope in (4, 9, 0.5, 3):
        line.inputs["slope"].value = slope
    assert line.result == "The slope is 3."
    assert line.image.value == build(slope=3).image.value != build(slope=1).image.value


def test_reset_restores_picture_and_controls_in_one_redraw():
    drawn = []
    line = build(drawn=drawn)
    start = line.image.value
    line.set(slope=4, word="two")
    line.reset_button.click()
    assert drawn == [1, 4, 1]
    assert line.image.value == start


def test_axes_stay_put_and_nothing_piles_up(line):
    (ax,) = line.canvas.figure.axes
    before = (ax.bbox.bounds, ax.viewLim.bounds, len(ax.get_children()), len(ax.containers))
    line.set(slope=10, word="two")
    assert (
        ax.bbox.bounds,
        ax.viewLim.bounds,
        len(ax.get_children()),
        len(ax.containers),
    ) == before
    assert line.canvas.figure.legends[0].texts[0].get_text() == "two"


@pytest.mark.parametrize(
    ("slope", "text"), [(9, "Too &lt;steep&gt;."), (8, "division by zero")]
)
def test_an_impossible_setting_shows_a_sentence(line, slope, text):
    line.set(slope=slope)
    assert "No result for this setting." in line.line.value
    assert text in line.line.value
    line.reset()
    assert line.error is None


def test_a_fault_in_the_starting_state_is_not_hidden():
    with pytest.raises(ZeroDivisionError):
        build(slope=8)


def test_warnings_go_to_the_live_line(line):
    line.set(slope=7)
    assert "McAdams" in line.line.value
    assert "outside the chart" in line.line.value
    line.set(slope=2)
    assert line.cautions == []


def test_a_burst_of_changes_draws_only_the_first_and_the_last():
    drawn = []

    async def drag():
        line = build(slope=0, drawn=drawn)
        await asyncio.sleep(0.05)
        for slope in np.arange(0.5, 5.5, 0.5):
            line.inputs["slope"].value = slope
        await asyncio.sleep(0.05)

    asyncio.run(drag())
    assert drawn[-1] == 5
    assert len(drawn) <= 4


def test_the_play_button_drives_the_slider(line):
    slider, player = line.widget.children[0].children
    player.value = 5
    assert (slider.value, line.result) == (2.5, "The slope is 2.5.")


def test_without_a_kernel_there_is_a_picture_of_the_starting_state(line):
    line.set(slope=3)
    data, _ = line._repr_mimebundle_()
    assert "application/vnd.jupyter.widget-view+json" in data
    assert data["text/plain"] == "A line. The slope is 1."
    assert np.asarray(Image.open(io.BytesIO(data["image/png"]))).std() > 10


def test_a_slider_must_start_within_its_range():
    with pytest.raises(ValueError, match="from 0 to 1"):
        Slider("Share [–]", 0, 1, step=0.1, value=2)


def test_a_filled_area_does_not_hide_the_books_mark():
    def picture(marked):
        ax = chart(x="x [m]", y="y [m]", xlim=(0, 1), ylim=(0, 1))
        if marked:
            mark(ax, 0.5, 0.5, "")
        return Explorer(ax, "A bar.", lambda ax: ax.bar([0.5], [1]) and "Full.", {}).image.value

    assert picture(marked=True) != picture(marked=False)


def test_an_explorer_says_that_it_is_calculating_only_after_a_slow_redraw(line, monkeypatch):
    said = []
    line.line.observe(lambda change: said.append("Calculating…" in change.new), "value")
    for slow_from, slope in ((60, 2), (0, 3), (60, 4)):
        monkeypatch.setattr("solvarme_lib.notebook.explorers._SLOW", slow_from)
        line.set(slope=slope)
    assert said == [False, True, False, False]


def test_a_sliders_rounding_error_does_not_reach_the_function():
    drawn = []
    build(drawn=drawn).set(slope=2.9999999999999996)
    assert drawn[-1] == 3
