"""Type A evaluation: from a series of readings (GUM 4.2)."""

import math
from collections.abc import Sequence
from decimal import Decimal

from budget.engine.results import ComponentResult, SeriesResult
from budget.model.variables import Component


def centred(values: Sequence[Decimal]) -> tuple[Decimal, list[float]]:
    """The mean, and the deviations from it. Centring the decimal text keeps the digits that floats would lose."""
    mean = sum(values, Decimal(0)) / len(values)
    return mean, [float(value - mean) for value in values]


def std_dev(deviations: Sequence[float]) -> float:
    return math.sqrt(math.fsum(deviation**2 for deviation in deviations) / (len(deviations) - 1))


def of_readings(component: Component) -> ComponentResult:
    assert component.readings is not None
    values = component.readings.values
    mean, deviations = centred(values)
    series = SeriesResult(tuple(map(float, values)), tuple(deviations), float(mean), std_dev(deviations))
    averaged = component.averaged or series.n
    dof = series.n - 1 if component.dof is None else component.dof
    return ComponentResult(component, series.std_dev, math.sqrt(averaged), dof, component.law, 0.0, averaged, series)
