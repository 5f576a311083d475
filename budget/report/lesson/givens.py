"""The numbers of a worked line, and the units in which a calculator can take them as they stand."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cache

from budget.model.known_units import known
from budget.model.units import ONE, Symbol, Unit, gathered
from budget.report.rounding import at_place, exact, last_place, significant
from budget.report.typeset.numbers import Figure

_COHERENT = ("m", "kg", "s", "A", "K", "mol", "cd", "N", "Pa", "J", "W", "C", "V", "Ω", "F", "S", "Wb", "T", "H", "Hz")
_BASES = _COHERENT[:7]
_TRUSTED_DIGITS = 13

Powers = Sequence[tuple[Symbol, Fraction]]


@dataclass(frozen=True)
class Given:
    number: float
    shown: Decimal  # the least that is printed of it
    unit: Unit = ONE
    latex: str = ""  # its symbol

    @classmethod
    def exactly(cls, number: float | Decimal, unit: Unit = ONE, latex: str = "") -> "Given":
        shown = number if isinstance(number, Decimal) else exact(number)
        return cls(float(number), shown, unit, latex)

    @classmethod
    def rounded(cls, number: float, unit: Unit = ONE, latex: str = "", digits: int = 3) -> "Given":
        return cls(number, significant(number, digits), unit, latex)

    @classmethod
    def printed(cls, number: float, figure: Figure, unit: Unit = ONE, latex: str = "") -> "Given":
        return cls(number, figure.number, unit, latex)

    def finer(self, extra: int) -> Decimal:
        """With up to `extra` more digits."""
        shown = self.shown
        for place in range(last_place(shown) - 1, last_place(shown) - extra - 1, -1):
            if math.isclose(shown, self.number, rel_tol=10.0**-_TRUSTED_DIGITS):
                break
            shown = at_place(self.number, place)
        return shown

    def converted(self, unit: Unit) -> "Given":
        if unit == self.unit:
            return self
        factor = self.unit.factor / unit.factor
        number, power = self.number * float(factor), round(math.log10(factor))
        if factor == Fraction(10) ** power:
            shown = self.shown.scaleb(power) if self.shown else Decimal(0)
        else:
            shown = significant(number, max(len(self.shown.as_tuple().digits), 3))
        return replace(self, number=number, shown=shown, unit=unit)


def systems(units: Sequence[Unit]) -> Iterator[Callable[[Unit], Unit]]:
    """The user's units; then one unit for each kind of quantity, the first met; then the SI without prefixes."""
    yield lambda unit: unit
    if any(unit.zero and unit.factor != 1 for unit in units):
        return  # °F would need an offset as well
    first: dict[object, Symbol] = {}
    for unit in units:
        for symbol, _ in unit.powers:
            first.setdefault(symbol.dimension, symbol)

    def alike(symbol: Symbol) -> Powers:
        chosen = first[symbol.dimension]
        if not symbol.dimension:
            return _coherent(symbol)
        return [(symbol if chosen.factor == symbol.factor else chosen, Fraction(1))]

    yield lambda unit: _mapped(unit, alike)
    yield lambda unit: _mapped(unit, _coherent)


def _mapped(unit: Unit, replacement: Callable[[Symbol], Powers]) -> Unit:
    powers = [(new, power * own) for symbol, own in unit.powers for new, power in replacement(symbol)]
    return unit if tuple(powers) == unit.powers else gathered(powers, unit.slashed)


@cache
def _coherent(symbol: Symbol) -> Powers:
    if symbol.factor == 1:
        return [(symbol, Fraction(1))]
    if not symbol.dimension:
        return known("rad").powers if symbol.kind == "angle" else []
    if named := next((unit for unit in map(known, _COHERENT) if unit.dimension == symbol.dimension), None):
        return named.powers
    powers = dict(symbol.dimension)
    return [
        (unit.powers[0][0], powers[base]) for unit in map(known, _BASES) for base, _ in unit.dimension if base in powers
    ]
