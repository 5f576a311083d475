from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import first_order


def stated(value, expanded, unit="mm", **rounding):
    x = {"value": f"{value} {unit}", "expanded": str(expanded)}
    source = {"variables": {"x": x}} | ({"rounding": rounding} if rounding else {})
    return first_order(source).to_dict()["measurands"]["x"]


@pytest.mark.parametrize(
    ("value", "expanded", "rounding", "shown"),
    [
        ("1.005", "0.11", {}, ("1.01", "0.11")),
        ("-1.005", "0.11", {}, ("-1.01", "0.11")),
        ("1", "0.1401", {}, ("1.00", "0.15")),
        ("1", "0.07", {"digits": 1}, ("1.00", "0.07")),
        ("1.26", "0.091", {"digits": 1}, ("1.3", "0.1")),
        ("12345", "995", {}, ("12300", "1000")),
        ("1", "0.125", {"mode": "nearest"}, ("1.00", "0.13")),
        ("1", "0.0996", {"mode": "nearest"}, ("1.00", "0.10")),
        ("1.01", "0.103", {"mode": "fewest"}, ("1.0", "0.1")),
        ("1.04", "0.103", {"mode": "fewest"}, ("1.04", "0.10")),
        ("1.5e-10", "2.31e-12", {}, ("0.0000000001500", "0.0000000000024")),
    ],
)
def test_rounding(value, expanded, rounding, shown):
    rounded = stated(value, expanded, **rounding)["rounded"]
    assert (rounded["value"], rounded["U"]) == shown


def test_concise_notation():
    assert stated("38.694", "0.138", notation="concise")["statement"].split() == ["x", "=", "38.69(14)", "mm"]


@given(st.integers(-(10**9), 10**9), st.integers(1, 10**5), st.integers(-20, 20), st.sampled_from([1, 2]))
def test_rounding_up_gives_the_least_bound_and_the_nearest_value(value, expanded, power, digits):
    value, expanded = Decimal(value).scaleb(power), Decimal(expanded).scaleb(power)
    rounded = stated(value, expanded, digits=digits)["rounded"]
    shown_value, shown_bound = Decimal(rounded["value"]), Decimal(rounded["U"])
    place = Decimal(1).scaleb(shown_bound.adjusted() - digits + 1)
    assert shown_bound - place < expanded <= shown_bound
    assert abs(shown_value - value) <= place / 2
    assert shown_bound % place == shown_value % place == 0
    assert shown_value.as_tuple().exponent == shown_bound.as_tuple().exponent == min(0, place.adjusted())
