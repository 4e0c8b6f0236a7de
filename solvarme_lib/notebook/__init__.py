"""What a chapter shows: charts, explorers and tables.

The self-checks are in `solvarme_lib.notebook.checks`.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from solvarme_lib.notebook import colour as colour
    from solvarme_lib.notebook.charts import chart as chart
    from solvarme_lib.notebook.charts import dot as dot
    from solvarme_lib.notebook.charts import mark as mark
    from solvarme_lib.notebook.charts import month_chart as month_chart
    from solvarme_lib.notebook.charts import show as show
    from solvarme_lib.notebook.controls import Choice as Choice
    from solvarme_lib.notebook.controls import Slider as Slider
    from solvarme_lib.notebook.explorers import Explorer as Explorer
    from solvarme_lib.notebook.explorers import explorer as explorer
    from solvarme_lib.notebook.tables import compare as compare
    from solvarme_lib.notebook.tables import table as table

# Loaded on first use, so that checking an answer does not wait for matplotlib.
_HOMES = {
    "chart": "charts",
    "dot": "charts",
    "mark": "charts",
    "month_chart": "charts",
    "show": "charts",
    "Choice": "controls",
    "Slider": "controls",
    "Explorer": "explorers",
    "explorer": "explorers",
    "compare": "tables",
    "table": "tables",
}
__all__ = ["colour", *_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
