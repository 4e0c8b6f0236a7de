import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvarme_lib.economics import annuity, cost_of_heat, present_value_factor

rates = st.floats(-0.05, 0.2) | st.just(0.0)


@given(rates, st.integers(1, 50))
def test_the_annuity_repays_the_loan_exactly(rate, years):
    debt, payment = 1.0, annuity(rate=rate, years=years)
    for _ in range(years):
        debt = debt * (1 + rate) - payment
    assert debt == pytest.approx(0, abs=1e-8)


@given(rates, rates, st.integers(0, 50))
def test_the_present_value_is_the_sum_of_its_years(rate, growth, years):
    total = sum(((1 + growth) / (1 + rate)) ** k for k in range(1, years + 1))
    assert present_value_factor(rate=rate, years=years, growth=growth) == pytest.approx(total)


def test_running_costs_add_to_the_price():
    assert cost_of_heat(investment=1000, annuity=0.1, heat=500, running=50) == pytest.approx(
        0.3
    )


def test_interest_in_per_cent_is_refused():
    with pytest.raises(ValueError, match="as a fraction"):
        annuity(rate=6, years=25)
