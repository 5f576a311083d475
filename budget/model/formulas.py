"""The ways in which a model becomes a formula: checked, set beside another, or taken on bare numbers."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from budget.errors import refusal
from budget.model.arithmetic import scaled
from budget.model.dimensions import Analysis, Formula, Operand
from budget.model.expression import Call, Constant, Expression, Name, Number, Power, Product, Sum, spelt
from budget.model.temperatures import Heat
from budget.model.units import Unit


def checked(model: Expression, operands: Mapping[str, Operand], unit: Unit | None = None) -> Formula:
    """The formula that gives `model` in `unit`, or else in the unit of its inputs."""
    return Analysis(operands, model).formula(model, unit)


def comparable(model: Expression, operands: Mapping[str, Operand], other: Formula) -> Formula:
    """The formula that sets `model` beside another: beside a temperature difference, it is one too.

    Kelvins beside a °C value are a temperature, which the engine believes only if they are too many for a difference.
    """
    analysis = Analysis(operands, model)
    if other.heat.is_difference:
        return analysis.without_offset(model, other.unit)
    own = analysis.of(model)
    if own.heat.in_kelvins and other.heat.weight and not other.heat.scale_only:
        on_scale = Formula(
            model, scaled(own.numeric, *map(float, _onto_scale(own.unit, other.unit))), other.unit, other.heat
        )
        return replace(on_scale, kelvin_temperatures=((model, scaled(own.numeric, float(own.unit.factor))),))
    formula = analysis.formula(model, other.unit)
    if own.heat.weight and other.heat.in_kelvins:
        return replace(formula, kelvin_temperatures=((other.written, scaled(other.numeric, float(other.unit.factor))),))
    return formula


def _onto_scale(kelvins: Unit, scale: Unit) -> tuple[Fraction, Fraction]:
    return kelvins.factor / scale.factor, -(scale.zero or 0) / scale.factor


def named(name: str, operand: Operand) -> Formula:
    """A variable or a measurand, as it stands."""
    return Formula(Name(name), Name(name), operand.unit, operand.heat)


def empirical(model: Expression, unit: Unit) -> Formula:
    """A formula on bare numbers, whose outcome `unit` only labels."""

    def bare(node: Expression) -> Expression:
        match node:
            case Constant(quantity):
                return Number(float(quantity.number))
            case Sum(parts) | Product(parts):
                return type(node)(tuple((sign, bare(part)) for sign, part in parts))
            case Power(base, exponent):
                return Power(bare(base), bare(exponent))
            case Call("kelvin" | "celsius"):
                raise refusal("numerical-scale", part=spelt(node))
            case Call(function, arguments):
                return Call(function, tuple(map(bare, arguments)))
        return node

    return Formula(model, bare(model), unit, Heat.of(unit))
