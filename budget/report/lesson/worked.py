"""A worked line: the formula, then the numbers with their units, then the outcome.

The numbers get as many digits as a calculator needs to return the printed outcome, and are left out if no choice
of digits or units would. No line can therefore hold a slip.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from markupsafe import Markup

from budget.model.arithmetic import compute
from budget.model.expression import Call, Constant, Expression, Name, Number, Power, Product, Sum, walk
from budget.model.known_units import known
from budget.model.units import ONE, Quantity, Unit
from budget.report.lesson.givens import Given, systems
from budget.report.rounding import last_place
from budget.report.typeset import formulas
from budget.report.typeset.latex import Printer, quantity_piece, symbol_piece
from budget.report.typeset.pen import Pen
from budget.report.typeset.plain import plain

_MOST_NODES = 200
_SLACK = 0.8  # of a unit in the outcome's last digit
_ICE = Constant(Quantity(Decimal("273.15"), known("K")))


@dataclass(frozen=True)
class Written:
    """Part of a line that no expression can spell, such as ∂d/∂L₁ or a Σ."""

    latex: str
    text: str


def rebuilt(node: Expression, swap: Callable[[Expression], Expression | None]) -> Expression:
    """With the parts that `swap` replaces."""
    if (swapped := swap(node)) is not None:
        return swapped
    match node:
        case Sum(parts) | Product(parts):
            return type(node)(tuple((sign, rebuilt(part, swap)) for sign, part in parts))
        case Power(base, exponent):
            return Power(rebuilt(base, swap), rebuilt(exponent, swap))
        case Call(function, arguments):
            return Call(function, tuple(rebuilt(argument, swap) for argument in arguments))
    return node


def worked(
    head: Written,
    expression: Expression | None,
    givens: Mapping[str, Given],
    outcome: Given,
    pen: Pen,
    formula: Written | bool = True,
) -> Markup:
    """`formula` replaces the expression's own symbolic form; False leaves it out."""
    pieces, texts = [head.latex], [head.text]

    def add(latex: list[str], text: str) -> None:
        if text not in texts:
            pieces.extend([rf"=\;{{{latex[0]}}}", *latex[1:]])
            texts.append(text)

    if isinstance(formula, Written):
        add([formula.latex], formula.text)
    elif formula and expression is not None and not isinstance(expression, Number):
        printer = Printer({name: symbol_piece(given.latex) for name, given in givens.items()}, pen.numbers)
        add(printer.pieces(expression), pen.source(expression))
    outcomes = [outcome]
    if expression is not None and (found := _substituted(expression, givens, outcome)):
        numbers, reached = found
        if any(isinstance(node, Name) for node in walk(expression)) and not isinstance(expression, Name):
            add(Printer({}, pen.numbers, substituted=True).pieces(numbers), pen.source(numbers))
            outcomes = [reached, outcome]
    for each in outcomes:
        # 11180 would claim a last digit that 1.118 × 10⁴ does not.
        figure = pen.numbers.decimal(each.shown, each.shown.adjusted() if last_place(each.shown) > 0 else None)
        add([quantity_piece(figure, each.unit).latex], plain(pen.amount(figure, each.unit)))
    pieces[:2] = [rf"{pieces[0]}\;{pieces[1]}"]
    return formulas.display(pieces, " = ".join(texts))


def holds(expression: Expression, givens: Mapping[str, Given], outcome: Given) -> bool:
    return _substituted(expression, givens, outcome) is not None


def _substituted(
    expression: Expression, givens: Mapping[str, Given], outcome: Given
) -> tuple[Expression, Given] | None:
    """The expression with numbers for names, and the outcome in the units that those numbers give."""
    if sum(1 for _ in walk(expression)) > _MOST_NODES:
        return None
    expression = _without_scales(expression, givens)
    leaves = {node: given for node in walk(expression) if (given := _given(node, givens))}
    for system in systems([outcome.unit, *(given.unit for given in leaves.values())]):
        converted = {node: given.converted(system(given.unit)) for node, given in leaves.items()}
        reached = outcome.converted(system(outcome.unit))
        last_digit = 10.0 ** last_place(reached.shown) if reached.shown or reached.number else 0.0
        value = _value(expression, {node: given.number for node, given in converted.items()})
        if not math.isclose(value, reached.number, rel_tol=1e-7, abs_tol=last_digit / 100):
            continue
        for extra in range(14):
            shown = {node: given.finer(extra) for node, given in converted.items()}
            value = _value(expression, {node: float(number) for node, number in shown.items()})
            if abs(value - float(reached.shown)) <= _SLACK * last_digit:
                typed = {node: _typed(number, converted[node].unit) for node, number in shown.items()}
                return rebuilt(expression, typed.get), reached
    return None


def _given(node: Expression, givens: Mapping[str, Given]) -> Given | None:
    if isinstance(node, Constant):
        return Given.exactly(node.quantity.number, node.quantity.unit or ONE)
    return givens[node.name] if isinstance(node, Name) else None


def _typed(number: Decimal, unit: Unit) -> Expression:
    return Constant(Quantity(number, replace(unit, typed=None))) if unit.powers else Number(float(number), str(number))


def _value(expression: Expression, numbers: Mapping[Expression, float]) -> float:
    bare = rebuilt(expression, lambda node: Number(numbers[node]) if node in numbers else None)
    return float(compute(bare, {}))


def _without_scales(expression: Expression, givens: Mapping[str, Given]) -> Expression:
    """A calculator has no key for kelvin() or celsius()."""

    def swap(node: Expression) -> Expression | None:
        if not isinstance(node, Call) or node.function not in ("kelvin", "celsius"):
            return None
        inner = rebuilt(node.arguments[0], swap)
        in_celsius = any(given.unit.zero for part in walk(inner) if (given := _given(part, givens)))
        if in_celsius == (node.function == "celsius"):
            return inner
        return Sum(((1, inner), (1 if in_celsius else -1, _ICE)))

    return rebuilt(expression, swap)
