"""What the engine finds. Numbers are unrounded, in the unit of their variable or measurand; dof may be infinite."""

from collections.abc import Mapping
from dataclasses import dataclass

from budget.errors import Notice
from budget.model.budget import Budget, Measurand
from budget.model.laws import Law
from budget.model.variables import Component, Variable


@dataclass(frozen=True)
class SeriesResult:
    readings: tuple[float, ...]  # those kept
    deviations: tuple[float, ...]  # from their mean, without the loss of digits that subtracting floats brings
    mean: float
    std_dev: float

    @property
    def n(self) -> int:
        return len(self.readings)


@dataclass(frozen=True)
class ComponentResult:
    """u = size/divisor, where the size is a half-width, an expanded or a standard uncertainty, or s."""

    component: Component
    size: float
    divisor: float
    dof: float
    law: Law
    correction: float = 0.0
    averaged: int | None = None  # Type A: the divisor is its square root
    series: SeriesResult | None = None

    @property
    def u(self) -> float:
        return self.size / self.divisor


@dataclass(frozen=True)
class VariableResult:
    variable: Variable
    estimate: float  # before corrections
    value: float
    u: float
    dof: float
    components: tuple[ComponentResult, ...]


@dataclass(frozen=True)
class Share:
    contribution: float  # |c|·u
    weight: float  # a fraction of the measurand's u²


@dataclass(frozen=True)
class Row:
    """One variable in a measurand's budget."""

    sensitivity: float | None  # None for an exact variable whose derivative does not exist
    contribution: float
    weight: float
    components: tuple[Share, ...]


@dataclass(frozen=True)
class MonteCarloResult:
    trials: int
    left_out: int  # those outside the model's domain
    seed: int
    mean: float | None  # None, like u, where a Student law leaves it undefined
    u: float | None
    interval: tuple[float, float]  # probabilistically symmetric, at the measurand's probability
    shortest: tuple[float, float]
    attained: float  # the share of the trials inside y ± U
    needed_U: float  # the U that attains the stated probability
    tolerance: float  # δ of JCGM 101 clause 8
    validated: bool | None
    # "confirmed", "cautious", "few_readings" (wide because k allows for them), "too_narrow",
    # or "adopted" (U comes from the trials). With k = 1 it compares standard uncertainties.
    verdict: str
    edges: tuple[float, ...]  # of the histogram; empty if the trials do not vary
    densities: tuple[float, ...]


@dataclass(frozen=True)
class Improvement:
    """The source that weighs most: one component, or all those that share its error or its `source`."""

    component: Component
    variables: tuple[str, ...]
    weight: float  # its covariance with the result, as a fraction of u²
    halved_U: float


@dataclass(frozen=True)
class Target:
    U: float
    met: bool
    needed: Mapping[str, float | None]  # the u of each variable that would give that U, if any would


@dataclass(frozen=True)
class MeasurandResult:
    measurand: Measurand
    value: float
    u: float
    dof: float
    k: float
    probability: float
    U: float
    rows: Mapping[str, Row]  # the underlying variables, in the file's order
    correlation_weight: float
    second_order_weight: float = 0.0
    monte_carlo: MonteCarloResult | None = None
    improvement: Improvement | None = None
    target: Target | None = None


@dataclass(frozen=True)
class PointResult:
    variables: Mapping[str, VariableResult]
    measurands: Mapping[str, MeasurandResult]  # without the intermediate ones
    intermediates: Mapping[str, float]  # the values of those
    correlations: Mapping[str, Mapping[str, float]]  # between measurands: non-zero, both ways
    input_correlations: Mapping[tuple[str, str], float]  # between variables: non-zero, each pair once
    label: str | None = None
    group: str | None = None


@dataclass(frozen=True)
class Evaluation:
    budget: Budget
    points: tuple[PointResult, ...]  # just one, without a label, unless the file has `points`
    warnings: tuple[Notice, ...]

    @property
    def first(self) -> PointResult:
        return self.points[0]
