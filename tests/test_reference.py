from support import ROOT

from solvarme_lib.reference import reference_page


def test_the_reference_is_up_to_date():
    stored = (ROOT / "docs" / "library.md").read_text(encoding="utf-8")
    assert stored == reference_page(), "Run `solvarme refresh`."
    assert "- `carnot_cop(*, condensing, evaporating)`: Heat delivered" in stored
