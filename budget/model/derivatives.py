"""Exact partial derivatives of a numeric expression, as expressions that share their parts with it."""

import math
from collections.abc import Callable

from budget.model.expression import Call, Expression, Name, Number, Power, Product, Sum

UNITY, _TWO = Number(1.0), Number(2.0)


def _times(*factors: Expression) -> Expression:
    kept = [factor for factor in factors if factor is not UNITY]
    return UNITY if not kept else kept[0] if len(kept) == 1 else Product(tuple((1, factor) for factor in kept))


def _over(numerator: Expression, denominator: Expression) -> Expression:
    return Product(((1, numerator), (-1, denominator)))


def _minus(term: Expression) -> Expression:
    return Sum(((-1, term),))


def _one_and(sign: int, x: Expression) -> Expression:
    return Sum(((1, UNITY), (sign, Power(x, _TWO))))


# Each takes the argument x and the call f(x).
_SLOPES: dict[str, Callable[[Expression, Expression], Expression]] = {
    "sqrt": lambda x, f: _over(Number(0.5), f),
    "exp": lambda x, f: f,
    "ln": lambda x, f: _over(UNITY, x),
    "log10": lambda x, f: _over(Number(1 / math.log(10)), x),
    "sin": lambda x, f: Call("cos", (x,)),
    "cos": lambda x, f: _minus(Call("sin", (x,))),
    "tan": lambda x, f: _one_and(1, f),
    "asin": lambda x, f: _over(UNITY, Call("sqrt", (_one_and(-1, x),))),
    "acos": lambda x, f: _over(Number(-1.0), Call("sqrt", (_one_and(-1, x),))),
    "atan": lambda x, f: _over(UNITY, _one_and(1, x)),
    "sinh": lambda x, f: Call("cosh", (x,)),
    "cosh": lambda x, f: Call("sinh", (x,)),
    "tanh": lambda x, f: _one_and(-1, f),
    "abs": lambda x, f: _over(x, f),
}


def _power_slope(base: Expression, exponent: Expression) -> Expression:
    if not isinstance(exponent, Number):
        return _times(exponent, Power(base, Sum(((1, exponent), (-1, UNITY)))))
    if exponent.value in (0, 1):  # so that the derivatives of x^2 exist at zero, to any order
        return UNITY if exponent.value else exponent
    return _times(exponent, Power(base, Number(exponent.value - 1)))


def _product_slopes(factors: tuple[tuple[int, Expression], ...]) -> list[tuple[Expression, Expression]]:
    if len(factors) > 8:  # halving keeps the work from growing as the square of the number of factors
        half = len(factors) // 2
        factors = ((1, Product(factors[:half])), (1, Product(factors[half:])))
    slopes = []
    for index, (power, factor) in enumerate(factors):
        others = Product(factors[:index] + factors[index + 1 :] or ((1, UNITY),))
        slopes.append((factor, others if power > 0 else _minus(_over(_over(others, factor), factor))))
    return slopes


def _slopes(node: Expression) -> list[tuple[Expression, Expression]]:
    """Each operand of a node, with the node's derivative with respect to it."""
    match node:
        case Sum(terms):
            return [(term, UNITY if sign > 0 else Number(-1.0)) for sign, term in terms]
        case Product(factors):
            return _product_slopes(factors)
        case Power(base, exponent):
            return [(base, _power_slope(base, exponent)), (exponent, _times(node, Call("ln", (base,))))]
        case Call("atan2", (y, x)):
            norm = Sum(((1, Power(x, _TWO)), (1, Power(y, _TWO))))
            return [(y, _over(x, norm)), (x, _minus(_over(y, norm)))]
        case Call(function, (x,)):
            return [(x, _SLOPES[function](x, node))]
    return []


def gradient(expression: Expression) -> dict[str, Expression]:
    """The derivative with respect to each name in the expression."""
    memo: dict[Expression, dict[str, Expression]] = {}

    def of(node: Expression) -> dict[str, Expression]:
        if isinstance(node, Name):
            return {node.name: UNITY}
        if node not in memo:
            terms: dict[str, list[Expression]] = {}
            for operand, slope in _slopes(node):
                for name, inner in of(operand).items():
                    terms.setdefault(name, []).append(_times(slope, inner))
            memo[node] = {n: ts[0] if len(ts) == 1 else Sum(tuple((1, t) for t in ts)) for n, ts in terms.items()}
        return memo[node]

    return of(expression)
