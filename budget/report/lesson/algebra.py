"""Short ways to write the textbook formulas as expressions. A string is a name."""

from collections.abc import Callable

from budget.model.expression import Call, Expression, Name, Number, Power, Product, Sum

Part = Expression | str | int


def _node(part: Part) -> Expression:
    return Name(part) if isinstance(part, str) else Number(part) if isinstance(part, int) else part


def plus(*terms: Part) -> Expression:
    return _node(terms[0]) if len(terms) == 1 else Sum(tuple((1, _node(term)) for term in terms))


def minus(first: Part, second: Part) -> Expression:
    return Sum(((1, _node(first)), (-1, _node(second))))


def times(*factors: Part) -> Expression:
    return _node(factors[0]) if len(factors) == 1 else Product(tuple((1, _node(factor)) for factor in factors))


def over(above: Part, below: Part) -> Expression:
    return Product(((1, _node(above)), (-1, _node(below))))


def power(base: Part, exponent: int = 2) -> Expression:
    return Power(_node(base), Number(exponent))


def root(part: Part) -> Expression:
    return Call("sqrt", (_node(part),))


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
